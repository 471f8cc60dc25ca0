// Numbers with SI prefixes, as on a list of parts: 4.7k, 100n, 2.2µF, 4k7.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exact/text/names.hpp"

namespace landen::exact {

struct Prefixed {
  std::string decimal;  ///< "4.7e3".
  std::string letters;  ///< "k". Where that is a name with a value, the text is a product instead.
};

/// For text that is one such number, with any sign.
std::optional<Prefixed> read_prefixed(std::string_view text);

/// The expression with each such number written out, unless its letters are among `keys`, which
/// holds `name_key`s. Appends a note for each to `notes`.
std::string expand_prefixes(std::string_view source, const NameSet& keys,
                            std::vector<std::string>& notes);

}  // namespace landen::exact
