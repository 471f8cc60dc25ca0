// The landen-gen command.
#include <fmt/format.h>

#include <algorithm>

#include "generator/archive/archive.hpp"
#include "generator/embedded.hpp"
#include "generator/print/formats.hpp"
#include "generator/table.hpp"
#include "support/io/arguments.hpp"
#include "support/io/progress.hpp"

namespace landen::gen {
namespace {

struct Request {
  Pair pair{};
  std::string format = "text";
  bool steps = false;
  bool check = false;
  std::string output;
  std::string pairs;
  std::string more_pairs;
  double max_size = default_max_size;
};

class Commands {
 public:
  explicit Commands(const Request& request) : request_(request) {}

  int formula() {
    const Pair pair = request_.pair;
    const Format format = *std::ranges::find(formats(), request_.format, &Format::name);
    if (request_.steps && !format.shows_steps) {
      throw std::invalid_argument("--steps needs the format text, json or latex");
    }
    require_usable(pair, request_.max_size, request_.steps ? 2.0 * pair.m : 1.0);
    const Expansion expansion =
        request_.steps ? expand(follow_paper(pair, stage_)) : expand(derive_formula(pair, stage_));
    stage_("printing");
    return finish(request_.output, format.print(expansion));
  }

  int kernel() {
    require_usable(request_.pair, request_.max_size);
    const Formula formula = derive_formula(request_.pair, stage_);
    stage_("proving the circuit");
    return finish(request_.output, proved_kernel_file(formula));
  }

  int table() {
    const std::string list = std::string(embedded::table_pairs) + " " + request_.more_pairs;
    const Files files = table_files(parse_pairs(list, request_.max_size), stage_);
    if (request_.check) return complain(table_differences(files, request_.output));
    write_table(files, request_.output);
    return io::success;
  }

  int archive() {
    const std::vector<Pair> pairs = parse_pairs(request_.pairs, request_.max_size);
    const std::size_t kept = build_archive(pairs, request_.output, stage_);
    return finish("-", fmt::format("{}: {} pairs, {} of them kept from an earlier run\n",
                                   request_.output, pairs.size(), kept));
  }

  int verify() {
    const Verdict verdict = verify_archive(request_.output, stage_);
    if (!verdict.faults.empty()) return complain(verdict.faults);
    return finish(
        "-",
        fmt::format(
            "{}: {} pairs in {} files are sound{}\n", request_.output, verdict.pairs, verdict.files,
            verdict.pages_compared ? "" : " (an older edition: pages were checked by their sums)"));
  }

 private:
  int finish(const std::string& path, const std::string& text) {
    progress_.clear();
    io::write_file(path, text);
    return io::success;
  }

  int complain(const std::vector<std::string>& faults) {
    progress_.clear();
    for (const std::string& fault : faults) fmt::print(stderr, "landen-gen: {}\n", fault);
    return faults.empty() ? io::success : io::file_problem;
  }

  const Request& request_;
  io::Progress progress_;
  Stage stage_ = [this](std::string_view stage) { progress_.show(stage); };
};

int run(const std::vector<std::string>& arguments) {
  Request request;
  request.pairs = default_archive_pairs;
  Commands commands(request);
  int (Commands::*chosen)() = nullptr;

  CLI::App app("Derives rational Landen transformations: formulas, C++ kernels and the archive.",
               "landen-gen");
  std::string all_examples;
  const auto add = [&](const char* name, const char* purpose, auto command, const char* example) {
    all_examples += fmt::format("\n  landen-gen {} {}", name, example);
    return app.add_subcommand(name, purpose)
        ->footer(fmt::format("Example:\n  landen-gen {} {}", name, example))
        ->callback([&chosen, command] { chosen = command; });
  };
  auto* formula =
      add("formula", "Print H and J for a pair", &Commands::formula, "-p 6 -m 2 --format latex");
  auto* kernel = add("kernel", "Print a proved C++ kernel for a pair", &Commands::kernel,
                     "-p 10 -m 5 -o p10_m5.hpp");
  auto* table = add("table", "Write the runtime's table", &Commands::table, "-o generated --check");
  auto* archive = add("archive", "Write the formula archive, or resume writing it",
                      &Commands::archive, "-o archive --pairs 2-12:2-3");
  auto* verify =
      add("verify", "Check an archive's sums and mathematics", &Commands::verify, "archive");
  app.footer("Examples:" + all_examples);

  for (CLI::App* command : {formula, kernel}) {
    command->add_option("-p,--degree", request.pair.p, "The denominator's degree; even")
        ->required();
    command->add_option("-m,--order", request.pair.m, "The order; at least 2")->required();
    command->add_option("-o,--output", request.output, "Write to this file")->type_name("FILE");
  }
  std::vector<std::string> format_names;
  for (const Format& format : formats()) format_names.emplace_back(format.name);
  formula->add_option("--format", request.format, "The notation")
      ->check(CLI::IsMember(format_names))
      ->capture_default_str();
  formula->add_flag("--steps", request.steps,
                    "Also print E, Z and C from the paper's Steps 2 to 4");
  const CLI::Validator named([](const std::string& path) { return path.empty() ? "is empty" : ""; },
                             "");
  for (CLI::App* command : {table, archive}) {
    command->add_option("-o,--output", request.output, "The folder")
        ->type_name("DIR")
        ->check(named)
        ->required();
  }
  table->add_flag("--check", request.check, "Write nothing, and fail if the folder differs");
  table->add_option("--add", request.more_pairs, "More pairs, as DEGREES:ORDERS,...");
  archive->add_option("--pairs", request.pairs, "The pairs, as DEGREES:ORDERS,...")
      ->capture_default_str();
  verify->add_option("DIR", request.output, "The archive's folder")->required();
  for (CLI::App* command : {formula, kernel, table, archive}) {
    command->add_option("--max-size", request.max_size, "Refuse a pair of larger estimated size")
        ->capture_default_str();
  }

  if (const std::optional<int> code = io::parse_arguments(app, arguments)) return *code;
  return (commands.*chosen)();
}

}  // namespace
}  // namespace landen::gen

int main(int argc, char** argv) {
  return landen::io::run_reporting_errors("landen-gen", [&] {
    return landen::gen::run({argv + 1, argv + argc});
  });
}
