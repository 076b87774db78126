/** @import { UrlParameters } from "../types.js" */

/** @type {{ name: string, text: string, parameters: UrlParameters }[]} */
export const EXAMPLES = [
  {
    name: "Bell pair",
    parameters: { probabilities: "0,1" },
    text: `OPENQASM 2.0;
include "qelib1.inc";

qreg q[2];
h q[0];
cx q[0], q[1];
`,
  },
  {
    name: "GHZ state of 300 qubits",
    parameters: { shots: "1000", qubits: "0,100,200,299" },
    text: `// Its state has 2^300 amplitudes.
OPENQASM 3.0;
include "stdgates.inc";

qubit[300] q;
h q[0];
for int i in [0:298] {
  cx q[i], q[i + 1];
}
`,
  },
  {
    name: "Kicked Ising lattice of 121 qubits",
    parameters: { observable: "Z60" },
    text: `// Qubit 60 is the middle of 11 x 11.
OPENQASM 3.0;
include "stdgates.inc";
qubit[121] q;
for int step in [1:3] {
  rx(0.7) q;
  for int i in [0:10] {
    for int j in [0:9] {
      rzz(-0.4) q[11*i + j], q[11*i + j + 1];
      rzz(-0.4) q[11*j + i], q[11*j + i + 11];
    }
  }
}
`,
  },
  {
    name: "Random Sycamore circuit of 53 qubits",
    parameters: { amplitude: `****${"0".repeat(49)}` },
    text: `{
  "generator": {
    "family": "sycamore53",
    "cycles": 6,
    "seed": 1
  }
}
`,
  },
  {
    name: "Bell pair with noise",
    parameters: { densityMatrix: "0,1" },
    text: `{
  "qubits": 2,
  "gates": [
    {"name": "h", "qubits": [0]},
    {"name": "cx", "qubits": [0, 1]},
    {"name": "amplitude_damping",
     "qubits": [1], "params": [0.36]}
  ]
}
`,
  },
  {
    name: "Sweep of a rotation angle",
    parameters: {},
    text: `{
  "circuit": {
    "source": "OPENQASM 3; input float t; qubit q; U(t, 0, 0) q;",
    "parameters": [
      ${Array.from({ length: 13 }, (_, step) => `{"t": ${step / 2}}`).join(",\n      ")}
    ]
  },
  "query": {
    "type": "expectation",
    "observable": [{"pauli": "Z0"}]
  }
}
`,
  },
  { name: "Network: dimers on a cubic grid", parameters: {}, text: dimerCoverings(4) },
];

/** Each edge is an index, and each site a tensor that takes exactly one of its edges. @param {number} side */
function dimerCoverings(side) {
  const strides = [1, side, side * side];
  const positions = Array.from({ length: side ** 3 }, (_, site) =>
    strides.map((stride) => Math.floor(site / stride) % side),
  );
  const inputs = positions.map((point, site) =>
    strides.flatMap((stride, axis) => [
      ...(point[axis] > 0 ? [3 * (site - stride) + axis] : []),
      ...(point[axis] < side - 1 ? [3 * site + axis] : []),
    ]),
  );
  const network = {
    description: `Counts the ways to pair off neighbours on a ${side} x ${side} x ${side} grid.`,
    inputs,
    output: [],
    sizes: Object.fromEntries(inputs.flat().map((edge) => [edge, 2])),
    positions,
    tensors: inputs.map((edges) => ({
      re: Array.from({ length: 2 ** edges.length }, (_, taken) => (Number.isInteger(Math.log2(taken)) ? 1 : 0)),
    })),
  };
  const lines = Object.entries(network).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}
