#include "tests/support/process.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "support/io/files.hpp"

namespace landen::testing {

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "landen-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), pattern);
  folder_ = std::filesystem::path(pattern) / "work";
  std::filesystem::create_directory(folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_.parent_path(), ignored);
}

std::string Scratch::read(const std::string& name) const { return io::read_file(folder_ / name); }

void Scratch::write(const std::string& name, std::string_view bytes) const {
  io::write_file(folder_ / name, bytes);
}

Run Scratch::run(const std::string& script) const {
  write("../script", script);
  const int status = std::system(
      fmt::format("cd '{}' && PATH='{}':\"$PATH\" sh ../script </dev/null >../out 2>../err",
                  folder_.string(), LANDEN_BIN_DIR)
          .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

}  // namespace landen::testing
