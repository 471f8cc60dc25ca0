#include "generator/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/circuit/proof.hpp"
#include "generator/print/agm_file.hpp"
#include "generator/print/cpp_files.hpp"
#include "generator/print/formats.hpp"
#include "support/io/files.hpp"

namespace landen::gen {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_terms_to_read = 1000;

// Files in the table's own subfolders that it does not list.
std::vector<std::string> strays(const Files& files, const fs::path& folder) {
  std::vector<std::string> found;
  for (const char* subfolder : {"formulas", "integrator", "kernels"}) {
    if (!fs::is_directory(folder / subfolder)) continue;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / subfolder)) {
      const std::string name = (subfolder / entry.path().filename()).generic_string();
      if (!files.contains(name)) found.push_back(name);
    }
  }
  std::ranges::sort(found);
  return found;
}

bool is_generated(const fs::path& path) {
  return fs::is_regular_file(path) && io::Input(path).read(64).find(banner) != std::string::npos;
}

}  // namespace

std::string proved_kernel_file(const Formula& formula) {
  const Circuit circuit = step_circuit(formula.pair);
  prove_step(circuit, formula);
  return kernel_file(formula.pair, circuit);
}

Files table_files(const std::vector<Pair>& pairs, const Stage& stage) {
  Files files;
  std::vector<int> degrees;
  for (const Pair pair : pairs) {
    if (stage) stage(fmt::format("p = {}, m = {}", pair.p, pair.m));
    const Formula formula = derive_formula(pair);
    files["kernels/" + pair.name() + ".hpp"] = proved_kernel_file(formula);
    if (const Expansion expansion = expand(formula); expansion.term_count() <= most_terms_to_read) {
      files["formulas/" + pair.name() + ".txt"] = print_text(expansion);
    }
    if (pair.m == 2) {
      files[fmt::format("integrator/p{}.hpp", pair.p)] = integrator_file(formula);
      degrees.push_back(pair.p);
    }
  }
  files["agm.hpp"] = agm_file();
  files["table.hpp"] = table_file(pairs);
  files["integrator_table.hpp"] = integrator_table_file(degrees);
  return files;
}

std::vector<std::string> table_differences(const Files& files, const fs::path& folder) {
  std::vector<std::string> differences;
  for (const auto& [name, content] : files) {
    if (io::file_holds(folder / name, content)) continue;
    differences.push_back(name + (fs::exists(folder / name) ? ": differs" : ": missing"));
  }
  for (const std::string& name : strays(files, folder)) {
    differences.push_back(name + ": not part of the table");
  }
  return differences;
}

void write_table(const Files& files, const fs::path& folder) {
  for (const auto& [name, content] : files) {
    fs::create_directories((folder / name).parent_path());
    io::write_if_changed(folder / name, content);
  }
  for (const std::string& name : strays(files, folder)) {
    if (is_generated(folder / name) || io::is_unfinished_file(name)) fs::remove(folder / name);
  }
}

}  // namespace landen::gen
