#include <mutex>
#include <optional>
#include <set>

#include "generator/archive/archive.hpp"
#include "generator/archive/each_pair.hpp"
#include "generator/archive/pages.hpp"
#include "generator/archive/spot_check.hpp"
#include "generator/circuit/proof.hpp"
#include "generator/print/cpp_files.hpp"
#include "generator/print/formula_file.hpp"
#include "support/io/files.hpp"

namespace landen::gen {
namespace {

namespace fs = std::filesystem;

// Refuses a folder with anything in it that this archive would not have written.
void prepare_folder(const std::vector<Pair>& pairs, const fs::path& folder) {
  fs::create_directories(folder);
  const std::vector<std::string> paths = archive_paths(pairs);
  const std::set<std::string> expected(paths.begin(), paths.end());
  const bool begun = fs::is_directory(folder / "formulas");
  const std::vector<std::string> present = list_files(folder);
  for (const std::string& path : present) {
    if (begun &&
        (expected.contains(path) || path == manifest_path || io::is_unfinished_file(path))) {
      continue;
    }
    throw std::invalid_argument(
        fmt::format("{} holds {}, which is not part of this archive; choose a new or empty folder",
                    folder.string(), path));
  }
  for (const std::string& path : present) {
    if (io::is_unfinished_file(path)) fs::remove(folder / path);
  }
  for (const char* name : {"formulas", "kernels", "pages"}) fs::create_directory(folder / name);
}

// The formula of an earlier run, which wrote it only after proving the kernel.
std::optional<Expansion> finished_formula(Pair pair, const fs::path& folder) {
  if (!fs::exists(folder / json_path(pair))) return std::nullopt;
  try {
    Expansion expansion =
        read_formula_file(io::read_file(folder / json_path(pair)), pair, json_path(pair));
    SpotCheck(pair).check_terms(expansion);
    return expansion;
  } catch (const Malformed&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<std::string> list_files(const fs::path& folder) {
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (fs::is_directory(entry.symlink_status())) continue;
    paths.push_back(entry.path().lexically_relative(folder).generic_string());
  }
  std::ranges::sort(paths);
  return paths;
}

std::size_t build_archive(const std::vector<Pair>& pairs, const fs::path& folder,
                          const Stage& stage) {
  prepare_folder(pairs, folder);
  Manifest manifest;
  manifest.pairs.resize(pairs.size());
  std::mutex mutex;
  const auto store = [&](const Files& files) {
    for (const auto& [path, content] : files) {
      io::write_if_changed(folder / path, content);
      FileSummary summary = FileSummary::of(content);
      const std::lock_guard lock(mutex);
      manifest.files[path] = std::move(summary);
    }
  };

  std::atomic<std::size_t> kept = 0;
  for_each_pair(pairs, stage, [&](std::size_t index) {
    const Pair pair = pairs[index];
    const Circuit step = step_circuit(pair);
    std::optional<Expansion> expansion = finished_formula(pair, folder);
    const bool proved =
        expansion && io::file_holds(folder / kernel_path(pair), kernel_file(pair, step));
    if (proved) {
      ++kept;
    } else {
      const Formula formula = derive_formula(pair);
      prove_step(step, formula);
      expansion = expand(formula);
    }
    manifest.pairs[index] = summarise(*expansion, step);
    store(pair_files(*expansion, step));
  });
  store(front_files(manifest.pairs));
  io::write_if_changed(folder / manifest_path, print_manifest(manifest));
  return kept;
}

}  // namespace landen::gen
