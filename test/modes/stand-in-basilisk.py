"""Runs FOLDER/slosh.py at FILL on a stand-in for Basilisk, and prints the whole craft's figures."""
import json
import sys
from types import SimpleNamespace

import numpy as np


class Particle:
    __slots__ = ("massInit", "k", "c", "r_PB_B", "pHat_B")


module = SimpleNamespace(linearSpringMassDamper=SimpleNamespace(LinearSpringMassDamper=Particle))
sys.modules.update({"Basilisk": module, "Basilisk.simulation": module})
sys.path.insert(0, sys.argv[1])
import slosh

hub = SimpleNamespace(mHub=100.0, r_BcB_B=[[0], [0], [1]], IHubPntBc_B=np.diag([10, 20, 30]).tolist())
particles = []
slosh.add_slosh(SimpleNamespace(hub=hub, addStateEffector=particles.append), float(sys.argv[2]))

parts = [(hub.mHub, np.ravel(hub.r_BcB_B))] + [(p.massInit, np.ravel(p.r_PB_B)) for p in particles]
mass = sum(m for m, _ in parts)
figures = {
    "mass": mass,
    "centre": list(sum(m * r for m, r in parts) / mass),
    "yawInertia": hub.IHubPntBc_B[2][2] + sum(m * (r[0] ** 2 + r[1] ** 2) for m, r in parts),
    "frequencies": [(p.k / p.massInit) ** 0.5 for p in particles],
}
print(json.dumps(figures))
