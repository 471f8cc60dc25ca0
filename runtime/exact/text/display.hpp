// A formula as a program prints it: on several lines, among captions, prompts and comments.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <landen/landen.hpp>

namespace landen::exact {

struct Display {
  std::string formula;       ///< To be read from left to right.
  std::optional<Time> time;  ///< If a caption gave it.
};

/// Text that is no display comes back as it is. Throws std::invalid_argument for a display whose
/// reading is not certain.
Display read_display(std::string_view source);

/// For a list or a matrix: the text with spaces in place of its prompts and comments, and of the
/// commands that printed it. Throws std::invalid_argument if it has several results.
std::string read_transcript(std::string_view source);

}  // namespace landen::exact
