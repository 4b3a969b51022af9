// RUN: litkit fuzz canonicalize --replay %s
// END.
// A dynamic position of -1 gives poison, and indexes no constant.
// The input (litkit finding, version 1):
func.func @main() -> vector<1xi16> {
  %rows = arith.constant dense<[[[-1]], [[1]], [[7]]]> : vector<3x1x1xi16>
  %before = arith.constant -1 : index
  %row = vector.extract %rows[%before, 0] : vector<1xi16> from vector<3x1x1xi16>
  return %row : vector<1xi16>
}
