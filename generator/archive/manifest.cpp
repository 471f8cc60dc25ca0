#include "generator/archive/manifest.hpp"

#include <nlohmann/json.hpp>

#include "generator/archive/sha256.hpp"
#include "generator/print/formula_file.hpp"

namespace landen::gen {

std::vector<std::string> archive_paths(const std::vector<Pair>& pairs) {
  std::vector<std::string> paths{"LICENSE", "CITATION.bib", "conventions.html", "index.html",
                                 "style.css"};
  for (const Pair pair : pairs) {
    paths.insert(paths.end(),
                 {json_path(pair), text_path(pair), kernel_path(pair), page_path(pair)});
  }
  return paths;
}

FileSummary FileSummary::of(std::string_view content) {
  return {content.size(), gen::sha256(content)};
}

std::string print_manifest(const Manifest& manifest) {
  nlohmann::ordered_json file{{"format", archive_format}, {"edition", manifest.edition}};
  for (const auto& [pair, h_terms, j_terms, cost] : manifest.pairs) {
    file["pairs"].push_back({{"p", pair.p},
                             {"m", pair.m},
                             {"h_terms", h_terms},
                             {"j_terms", j_terms},
                             {"multiplications", cost.multiplications},
                             {"additions", cost.additions}});
  }
  for (const auto& [path, summary] : manifest.files) {
    file["files"].push_back({{"path", path}, {"bytes", summary.bytes}, {"sha256", summary.sha256}});
  }
  return file.dump(1) + "\n";
}

Manifest read_manifest(std::string_view json) try {
  const auto file = nlohmann::json::parse(json);
  const auto format = file.at("format").get<long long>();
  if (format > archive_format) throw NewerFormat(manifest_path, format, archive_format);
  Manifest manifest{file.at("edition").get<int>(), {}, {}};
  if (format < 1 || manifest.edition < 1) throw Malformed("the format and edition start at 1");
  for (const auto& entry : file.at("pairs")) {
    const Pair pair{entry.at("p").get<int>(), entry.at("m").get<int>()};
    if (pair.p < 2 || pair.p % 2 != 0 || pair.m < 2) throw Malformed(pair.name() + " is no pair");
    manifest.pairs.push_back(
        {pair, entry.at("h_terms").get<std::size_t>(), entry.at("j_terms").get<std::size_t>(),
         Cost{entry.at("multiplications").get<int>(), entry.at("additions").get<int>()}});
  }
  if (manifest.pairs.empty()) throw Malformed("it lists no pairs");
  for (const auto& entry : file.at("files")) {
    manifest.files[entry.at("path").get<std::string>()] = {entry.at("bytes").get<std::size_t>(),
                                                           entry.at("sha256").get<std::string>()};
  }
  return manifest;
} catch (const nlohmann::json::exception& error) {
  throw Malformed(std::string("not a manifest: ") + error.what());
}

}  // namespace landen::gen
