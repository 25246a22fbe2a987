import { writeFileSync, readFileSync, mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CASE_TEXT } from '../support/cases.js';
import { Cluster, PATIENTLY } from './cluster.js';
import { startSweep, studyText } from './support.js';
it('adhoc', async () => {
  const c = new Cluster(); const f='/tmp/sw/adhoc'; mkdirSync(f,{recursive:true});
  writeFileSync(f+'/case.yaml', CASE_TEXT); writeFileSync(f+'/s.yaml', studyText({samples: 1100}));
  writeFileSync(f+'/e.yaml', studyText({ vary: { 'time.end': { values: [1e7] } }, samples: 1 }));
  try {
    await c.start('PartitionName=a Nodes=node Default=YES','PartitionName=d Nodes=node State=DOWN');
    const s = startSweep(f, 's.yaml --out big --slurm --partition d'.split(' '), c.env);
    await expect.poll(async()=> (await c.ask('squeue','-r','-h')).split('\n').length, PATIENTLY).toBe(2200);
    s.signalAll('SIGINT'); console.log(await s.ended);
    await c.ask('scancel','--me');
    const e = startSweep(f, 'e.yaml --out e --slurm --time 1'.split(' '), c.env);
    await new Promise(r=>setTimeout(r,6000));
    await c.ask('scontrol','update','JobId='+await c.ask('squeue','-h','-tR','-o%A'),'TimeLimit=0:01').catch(x=>console.log(x.stderr));
    console.log(await e.ended);
  } finally { await c.stop(); }
});
