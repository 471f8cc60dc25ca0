// The constants of the ranges, as a header of the generated table.
#pragma once

#include <string>

namespace landen::gen {

std::string agm_file();

}  // namespace landen::gen
