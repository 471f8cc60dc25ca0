// How input is refused.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace landen::exact {

[[noreturn]] inline void refuse(std::string_view reason) {
  throw std::invalid_argument(std::string(reason));
}

/// Returns body(), and puts `place` before the message of a std::invalid_argument from it.
template <class Body>
auto in_place(std::string_view place, Body body) {
  try {
    return body();
  } catch (const std::invalid_argument& error) {
    refuse(std::string(place) + ": " + error.what());
  }
}

}  // namespace landen::exact
