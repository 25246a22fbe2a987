/** A private one-node Slurm on 127.0.0.1, with its own configuration, munge key and ports. */
import { execFile, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, vi } from 'vitest';

const PATH = [process.env.PATH, '/usr/sbin'].join(delimiter);

export const hasSlurm = ['munged', 'slurmctld', 'slurmd', 'sbatch'].every((program) =>
  PATH.split(delimiter).some((folder) => existsSync(join(folder, program))),
);

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The daemons listen at the address of the host's name. Where that is not loopback, they get another name. */
async function loopbackNaming(): Promise<NodeJS.ProcessEnv> {
  const { address } = await lookup(hostname(), 4).catch(() => ({ address: '' }));
  if (address === '127.0.0.1') return {};
  const naming = { LD_PRELOAD: 'libnss_wrapper.so', NSS_WRAPPER_HOSTNAME: 'localhost' };
  const { stdout } = spawnSync('hostname', { env: { PATH, ...naming }, encoding: 'utf8' });
  if (stdout.trim() === 'localhost') return naming;
  throw new Error(`${hostname()} is not 127.0.0.1. Install libnss-wrapper to keep Slurm there.`);
}

export class Cluster {
  private readonly folder = mkdtempSync(join(tmpdir(), 'ullage-slurm-'));
  private readonly daemons: ChildProcess[] = [];
  /** With nothing of the user's that could lead to another cluster. */
  readonly env = { PATH, SLURM_CONF: join(this.folder, 'slurm.conf') };

  /** @param settings More lines of slurm.conf. */
  async start(...settings: string[]): Promise<void> {
    const at = (name: string) => join(this.folder, name);
    const naming = await loopbackNaming();
    const [controllerPort, nodePort] = await freePorts(2);
    const { username } = userInfo();
    const configuration = [
      'ClusterName=ullage',
      `SlurmctldHost=localhost(127.0.0.1)`,
      `SlurmctldPort=${controllerPort}`,
      `SlurmdPort=${nodePort}`,
      'CommunicationParameters=NoCtldInAddrAny,NoInAddrAny',
      `SlurmUser=${username}`,
      `SlurmdUser=${username}`,
      `AuthInfo=socket=${at('munge.socket')}`,
      `StateSaveLocation=${at('state')}`,
      `SlurmdSpoolDir=${at('spool')}`,
      ...['Slurmctld', 'Slurmd'].flatMap((daemon) => [
        `${daemon}PidFile=${at(`${daemon}.pid`)}`,
        `${daemon}LogFile=${at(`${daemon}.log`)}`,
      ]),
      'ProctrackType=proctrack/linuxproc',
      'TaskPlugin=task/none',
      'MpiDefault=none',
      'MailProg=/bin/true',
      'SelectType=select/cons_tres',
      'SelectTypeParameters=CR_CPU',
      'SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0',
      'SlurmdParameters=config_overrides',
      'ReturnToService=2',
      'NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=4',
      ...settings,
    ];
    writeFileSync(this.env.SLURM_CONF, `${configuration.join('\n')}\n`);
    writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
    chmodSync(this.folder, 0o755);

    const files = ['key', 'pid', 'log', 'seed'].map((f) => `--${f}-file=${at(`munge.${f}`)}`);
    this.launch({}, 'munged', '--foreground', `--socket=${at('munge.socket')}`, ...files);
    await vi.waitUntil(() => existsSync(at('munge.socket')), PATIENTLY);
    this.launch(naming, 'slurmctld', '-D');
    this.launch(naming, 'slurmd', '-D', '-N', 'node');
    try {
      await vi.waitFor(
        async () => expect(await this.ask('sinfo', '-h', '-o%T')).toBe('idle'),
        PATIENTLY,
      );
    } catch (cause) {
      const logs = ['Slurmctld.log', 'Slurmd.log'].map(at).filter(existsSync);
      throw new Error(logs.map((log) => readFileSync(log, 'utf8')).join('\n'), { cause });
    }
  }

  async ask(program: string, ...words: string[]): Promise<string> {
    return (await promisify(execFile)(program, words, { env: this.env })).stdout.trim();
  }

  async stop(): Promise<void> {
    if (this.daemons.length === 3) {
      await this.ask('scancel', '--me').catch(() => {});
      for (let look = 0; look < 50 && (await this.ask('squeue', '-h').catch(() => '')); look++) {
        await new Promise((wake) => setTimeout(wake, 200));
      }
    }
    for (const daemon of this.daemons.toReversed()) {
      if (daemon.exitCode !== null) continue;
      daemon.stdin?.end();
      await once(daemon, 'exit');
    }
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The shell kills the daemon when its input closes, which it does even if the tests are killed. */
  private launch(more: NodeJS.ProcessEnv, ...command: string[]): void {
    const guard = '"$@" & read -r _; kill -KILL $!; wait';
    this.daemons.push(
      spawn('sh', ['-c', guard, 'sh', ...command], {
        env: { ...this.env, ...more },
        stdio: ['pipe', 'ignore', 'ignore'],
        detached: true,
      }),
    );
  }
}

export const PATIENTLY = { timeout: 60_000, interval: 200 };
