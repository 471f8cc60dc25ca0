#include <mutex>
#include <optional>
#include <set>

#include "generator/archive/archive.hpp"
#include "generator/archive/each_pair.hpp"
#include "generator/archive/pages.hpp"
#include "generator/archive/spot_check.hpp"
#include "generator/circuit/step.hpp"
#include "generator/print/formula_file.hpp"
#include "support/io/files.hpp"

namespace landen::gen {
namespace {

namespace fs = std::filesystem;

class Verifier {
 public:
  explicit Verifier(const fs::path& folder) : folder_(folder) {
    for (const std::string& path : list_files(folder)) present_.insert(path);
  }

  Verdict run(const Stage& stage) {
    inspect(manifest_path, [&](const std::string& json) { manifest_ = read_manifest(json); });
    Verdict verdict;
    if (faults_.empty()) {
      if (manifest_.edition > archive_edition) {
        throw std::invalid_argument(fmt::format(
            "{} is of edition {}, and this landen-gen knows up to edition {}; use a newer release",
            manifest_path, manifest_.edition, archive_edition));
      }
      verdict = {{}, manifest_.pairs.size(), manifest_.files.size(), is_current()};
      check_contents(stage);
    }
    for (const auto& [path, fault] : faults_) verdict.faults.push_back(path + ": " + fault);
    return verdict;
  }

 private:
  bool is_current() const { return manifest_.edition == archive_edition; }

  void check_contents(const Stage& stage) {
    std::vector<Pair> pairs;
    pairs.reserve(manifest_.pairs.size());
    for (const PairSummary& summary : manifest_.pairs) pairs.push_back(summary.pair);
    check_inventory(archive_paths(pairs));
    for_each_pair(pairs, stage, [&](std::size_t index) { check_pair(manifest_.pairs[index]); });
    check_index_links();
    compare(front_files(manifest_.pairs));
  }

  void check_inventory(const std::vector<std::string>& paths) {
    const std::set<std::string> expected(paths.begin(), paths.end());
    for (const std::string& path : present_) {
      if (!expected.contains(path) && path != manifest_path)
        report(path, "not part of the archive");
    }
    for (const auto& [path, summary] : manifest_.files) {
      if (!expected.contains(path)) report(path, "in the manifest, but not part of the archive");
    }
    for (const std::string& path : expected) {
      inspect(path, [&](const std::string& content) {
        const auto listed = manifest_.files.find(path);
        if (listed == manifest_.files.end()) throw Malformed("not listed in the manifest");
        const FileSummary found = FileSummary::of(content);
        if (found.bytes < listed->second.bytes) {
          throw Malformed(
              fmt::format("cut short: {} of {} bytes", found.bytes, listed->second.bytes));
        }
        if (found.sha256 != listed->second.sha256 || found.bytes != listed->second.bytes) {
          throw Malformed("changed: its size or SHA-256 sum is not the manifest's");
        }
      });
    }
  }

  void check_pair(const PairSummary& listed) {
    const Pair pair = listed.pair;
    std::optional<Expansion> expansion;
    inspect(json_path(pair), [&](const std::string& json) {
      Expansion found = read_formula_file(json, pair, json_path(pair));
      SpotCheck(pair).check_terms(found);
      expansion = std::move(found);
    });
    // Without a sound formula file, nothing vouches for the size of the pair.
    if (!expansion && estimated_size(pair) > default_max_size) return;
    const SpotCheck spot_check(pair);
    inspect(text_path(pair), [&](const std::string& text) { spot_check.check_text(text); });
    inspect(kernel_path(pair), [&](const std::string& source) {
      const Cost cost = spot_check.check_kernel(source);
      if (cost.multiplications != listed.cost.multiplications ||
          cost.additions != listed.cost.additions) {
        report(manifest_path, "its operation counts are not those of " + kernel_path(pair));
      }
    });
    if (!expansion) return;
    if (expansion->h().term_count() != listed.h_terms ||
        expansion->j().term_count() != listed.j_terms) {
      report(manifest_path, "its term counts are not those of " + json_path(pair));
    }
    if (is_current()) compare(pair_files(*expansion, step_circuit(pair)));
  }

  // A pair that was struck from the manifest with its files is still linked from the index.
  void check_index_links() {
    inspect("index.html", [&](const std::string& html) {
      for (std::size_t at = 0; (at = html.find("\"pages/", at)) != std::string::npos;) {
        ++at;
        Pair pair{};
        if (std::sscanf(html.substr(at, 32).c_str(), "pages/p%6d_m%6d", &pair.p, &pair.m) != 2)
          continue;
        for (const std::string& path : archive_paths({pair})) {
          if (!present_.contains(path)) report(path, "missing");
        }
      }
    });
  }

  void compare(const Files& fresh_files) {
    if (!is_current()) return;
    for (const auto& file : fresh_files) {
      inspect(file.first, [&](const std::string& content) {
        if (content == file.second) return;
        throw Malformed(file.second.starts_with(content) ? "cut short"
                                                         : "changed: not what landen-gen writes");
      });
    }
  }

  // Only a path that the walk of the folder met is opened, and never a link, so no manifest can
  // lead outside.
  template <class Check>
  void inspect(const std::string& path, Check check) {
    try {
      if (!present_.contains(path)) throw Malformed("missing");
      if (!fs::is_regular_file(fs::symlink_status(folder_ / path))) {
        throw Malformed("a link or device, not a plain file");
      }
      check(io::read_file(folder_ / path));
    } catch (const Malformed& fault) {
      report(path, fault.what());
    }
  }

  // A file's first fault is the telling one.
  void report(const std::string& path, const std::string& fault) {
    const std::lock_guard lock(mutex_);
    faults_.try_emplace(path, fault);
  }

  fs::path folder_;
  std::set<std::string> present_;
  Manifest manifest_;
  std::mutex mutex_;
  std::map<std::string, std::string> faults_;
};

}  // namespace

Verdict verify_archive(const fs::path& folder, const Stage& stage) {
  if (!fs::is_directory(folder)) {
    throw std::system_error(
        std::make_error_code(fs::exists(folder) ? std::errc::not_a_directory
                                                : std::errc::no_such_file_or_directory),
        "cannot read " + folder.string());
  }
  return Verifier(folder).run(stage);
}

}  // namespace landen::gen
