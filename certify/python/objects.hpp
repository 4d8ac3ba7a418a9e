#pragma once

#include <pybind11/pybind11.h>

#include "clustercert/read_options.hpp"

namespace clustercert {

/// With the labels that stand in for the files of --together, --apart and --vertices.
ReadOptions read_options_from(const pybind11::dict& values);

/// What turns other libraries' objects into graphs, starts and constraints. The package finds their
/// columns and arrays, and these give them to the readers of files.
void bind_objects(pybind11::module_& module);

}  // namespace clustercert
