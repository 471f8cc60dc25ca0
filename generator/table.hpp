// The generated table: which files it holds, and keeping a folder equal to them.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "generator/formula/formula.hpp"

namespace landen::gen {

/// Contents by relative path.
using Files = std::map<std::string, std::string>;

/// The kernel file of a pair, proved against its formula.
std::string proved_kernel_file(const Formula& formula);

Files table_files(const std::vector<Pair>& pairs, const Stage& stage = {});

/// One line for each file that is missing, different or not part of the table.
std::vector<std::string> table_differences(const Files& files, const std::filesystem::path& folder);

/// Writes the files that differ, and removes generated files that the table no longer holds.
void write_table(const Files& files, const std::filesystem::path& folder);

}  // namespace landen::gen
