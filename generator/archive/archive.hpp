// Building and verifying the formula archive.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generator/formula/formula.hpp"

namespace landen::gen {

inline constexpr const char* default_archive_pairs = "2-40:2,2-24:3,2-16:4,2-10:5-6,2-6:7-8";

/// Writes the archive into a folder that is new, empty, or holds a part of the same archive, whose
/// finished pairs it keeps. The manifest comes last. Returns how many pairs were kept.
std::size_t build_archive(const std::vector<Pair>& pairs, const std::filesystem::path& folder,
                          const Stage& stage = {});

struct Verdict {
  std::vector<std::string> faults;  ///< Each begins with the file's path.
  std::size_t pairs = 0;
  std::size_t files = 0;
  bool pages_compared = false;  ///< False for an archive of an older edition.
};

/// Reads nothing outside the folder. Throws NewerFormat.
Verdict verify_archive(const std::filesystem::path& folder, const Stage& stage = {});

/// The relative paths of everything below the folder that is not itself a folder. Links are listed
/// and not followed.
std::vector<std::string> list_files(const std::filesystem::path& folder);

}  // namespace landen::gen
