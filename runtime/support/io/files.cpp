#include "support/io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>

namespace landen::io {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view unfinished_suffix = ".unfinished";

// Temporaries to remove if a signal ends the program. One beyond these is merely left behind.
std::array<std::atomic<const char*>, 64> open_temporaries;

void remove_temporaries_and_die(int signal) {
  remove_unfinished_files();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_slot(const char* from, const char* to) {
  static std::once_flag installed;
  std::call_once(installed, [] {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      if (std::signal(signal, remove_temporaries_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
    std::signal(SIGXFSZ, SIG_IGN);  // So that a size limit is an error from write.
  });
  for (auto& slot : open_temporaries) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

void remove_unfinished_files() {
  for (const auto& slot : open_temporaries) {
    if (const char* path = slot.load()) ::unlink(path);
  }
}

Output::Output(const fs::path& path) : name_(path.string()) {
  if (path.empty() || path == "-") {
    name_ = "standard output";
    stream_ = stdout;
    return;
  }
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    stream_ = std::fopen(path.c_str(), "wb");
    if (stream_ == nullptr) fail();
    return;
  }
  const bool replaces = fs::exists(status);
  if (replaces && ::access(path.c_str(), W_OK) != 0) fail();
  target_ = replaces ? fs::canonical(path) : path;  // Write through a link, not over it.
  static std::atomic<unsigned> serial;
  while (stream_ == nullptr) {
    temporary_ =
        (target_.parent_path() / ("." + std::to_string(::getpid()) + "-" +
                                  std::to_string(serial++) + std::string(unfinished_suffix)))
            .string();
    stream_ = std::fopen(temporary_.c_str(), "wbx");
    if (stream_ == nullptr && errno != EEXIST) fail();
  }
  replace_slot(nullptr, temporary_.c_str());
  if (replaces) fs::permissions(temporary_, status.permissions(), ignored);
}

Output::~Output() {
  if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  replace_slot(temporary_.c_str(), nullptr);
}

void Output::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void Output::commit() {
  if (std::fflush(stream_) != 0) fail();
  if (temporary_.empty()) return;
  if (::fsync(::fileno(stream_)) != 0 && errno != EINVAL) fail();
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
}

void Output::fail() const {
  throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
}

Input::Input(const fs::path& path)
    : name_(path == "-" ? "standard input" : path.string()),
      stream_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
  if (stream_ == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
  }
}

Input::~Input() {
  if (stream_ != stdin) std::fclose(stream_);
}

std::string Input::read(std::size_t limit) {
  std::string bytes(limit, '\0');
  bytes.resize(std::fread(bytes.data(), 1, limit, stream_));
  if (std::ferror(stream_) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
  }
  return bytes;
}

std::string read_file(const fs::path& path) {
  Input input(path);
  std::string bytes;
  for (std::string piece; !(piece = input.read(1 << 16)).empty();) bytes += piece;
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  Output output(path);
  output.write(bytes);
  output.commit();
}

bool file_holds(const fs::path& path, std::string_view bytes) {
  return fs::is_regular_file(path) && read_file(path) == bytes;
}

void write_if_changed(const fs::path& path, std::string_view bytes) {
  if (!file_holds(path, bytes)) write_file(path, bytes);
}

bool is_unfinished_file(const fs::path& path) {
  const std::string name = path.filename().string();
  return name.starts_with('.') && name.ends_with(unfinished_suffix);
}

}  // namespace landen::io
