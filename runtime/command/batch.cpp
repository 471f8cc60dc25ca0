// The batch command: files, messages and progress around `integrate_table`.
#include <fmt/format.h>

#include "command/batch/stream.hpp"
#include "support/io/files.hpp"
#include "support/io/progress.hpp"

namespace landen::command {

int batch(const Request& request) {
  constexpr std::size_t piece_size = 1 << 16;
  io::Input input(request.table);
  io::Output output(request.output);
  io::Progress progress;
  std::size_t rows = 0;
  std::size_t certified_rows = 0;
  int exit_code = io::success;

  integrate_table(
      request, [&] { return input.read(piece_size); },
      [&](const BlockResult& block) {
        output.write(block.output);
        if (!block.messages.empty()) {
          progress.clear();
          fmt::print(stderr, "{}", block.messages);
        }
        exit_code = std::max(exit_code, block.exit_code);
        progress.show(fmt::format("{} rows, {} of them on the certified path", rows += block.rows,
                                  certified_rows += block.certified_rows));
      });
  output.commit();
  return exit_code;
}

}  // namespace landen::command
