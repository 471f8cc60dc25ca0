// An archive's manifest.json, and the names of the files that it lists.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "generator/circuit/circuit.hpp"
#include "generator/pair.hpp"

namespace landen::gen {

inline constexpr int archive_format = 1;

/// Raise this with any change to the bytes of an archive's files. `verify` compares the files of
/// an archive of this edition with fresh ones; of an older edition it checks sums and mathematics.
inline constexpr int archive_edition = 1;

inline constexpr const char* manifest_path = "manifest.json";

inline std::string json_path(Pair pair) { return "formulas/" + pair.name() + ".json"; }
inline std::string text_path(Pair pair) { return "formulas/" + pair.name() + ".txt"; }
inline std::string kernel_path(Pair pair) { return "kernels/" + pair.name() + ".hpp"; }
inline std::string page_path(Pair pair) { return "pages/" + pair.name() + ".html"; }

/// Every file of an archive of these pairs, other than the manifest.
std::vector<std::string> archive_paths(const std::vector<Pair>& pairs);

struct PairSummary {
  Pair pair;
  std::size_t h_terms;
  std::size_t j_terms;
  Cost cost;
};

struct FileSummary {
  std::size_t bytes;
  std::string sha256;

  static FileSummary of(std::string_view content);
};

struct Manifest {
  int edition = archive_edition;
  std::vector<PairSummary> pairs;
  std::map<std::string, FileSummary> files;
};

std::string print_manifest(const Manifest& manifest);

/// Throws Malformed or NewerFormat.
Manifest read_manifest(std::string_view json);

}  // namespace landen::gen
