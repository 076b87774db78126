// Four steps of the kicked Ising model on a 12 x 12 lattice: 144 qubits and 1,056 ZZ rotations.
// Qubit 78 is in the middle.
OPENQASM 3.0;
include "stdgates.inc";

gate zz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }

const int side = 12;
qubit[side * side] q;

for int step in [1:4] {
  rx(0.6) q;
  for int i in [0:side - 1] {
    for int j in [0:side - 2] {
      zz(-0.5) q[i * side + j], q[i * side + j + 1];
      zz(-0.5) q[j * side + i], q[(j + 1) * side + i];
    }
  }
}
