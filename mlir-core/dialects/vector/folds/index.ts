// The folds of vector ops.
import "./elements";
import "./extract";
import "./memory";
import "./reshapes";
import "./slices";
