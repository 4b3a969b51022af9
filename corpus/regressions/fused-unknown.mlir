// RUN: litkit fuzz parser --replay %s
// END.
// Flattening the inner location must not leave an unknown one that a second reading drops.
// The input (litkit finding, version 1):
module {
} loc(fused<"m">[fused<"m">[unknown], "name"])
