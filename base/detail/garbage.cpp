#include <paritas/base/detail/decompress.hpp>
#include <paritas/base/detail/encoding.hpp>
#include <paritas/base/detail/garbage.hpp>

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace paritas::detail {

namespace {

/// Unpacking this much takes a few milliseconds.
constexpr std::size_t look_spacing = std::size_t{4} << 20;
/// Each look is at this many last bytes: twice the longest piece that gzip can repeat.
constexpr std::size_t sample_bytes = std::size_t{64} << 10;
/// Control bytes are counted in fewer, because that is done at every look.
constexpr std::size_t control_sample_bytes = 1024;
constexpr std::string_view ascii_spaces = " \t\n\v\f\r\x1A";

/// A verdict may come before the header.
bool has_header(std::string_view text, std::string_view word) { return text.substr(0, 64).find(word) != text.npos; }

/// Binary games, whose version is never zero, binary AIGER, and a further layer of compression.
bool is_binary_format(std::string_view text) {
  constexpr std::string_view game_magic = "\x89PGB\r\n\x1A\n";
  return (text.starts_with(game_magic) && text[game_magic.size()] != 0) || has_header(text, "aig ") ||
         is_compressed(text);
}

bool is_ascii_space(char c) { return ascii_spaces.find(c) != std::string_view::npos; }
bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' && !is_ascii_space(c); }

/// One in ten random bytes is a control byte. In UTF-16 and UTF-32, only a sample of nothing but zeros is sure to be no
/// text.
bool is_binary(std::string_view sample, bool wide) {
  if (wide) return sample.find_first_not_of('\0') == std::string_view::npos;
  if (sample.find("\";") != std::string_view::npos) return false;  // the names in a game may hold anything
  return static_cast<std::size_t>(std::count_if(sample.begin(), sample.end(), is_control)) > sample.size() / 32;
}

/// `piece` repeats, and may have been cut inside a character.
bool is_blank(std::string_view piece) {
  std::string text;
  while (text.size() < piece.size() + 16) text += piece;
  std::size_t at = 0;
  while (at < 3 && character_length(text.substr(at)) == 0) ++at;
  while (at < piece.size() + 3 && space_length(&text[at]) != 0) at += space_length(&text[at]);
  return at >= piece.size() + 3;
}

/// The piece that `sample` repeats from end to end. Empty if there is none.
std::string_view repeated_piece(std::string_view sample) {
  // Unlike `find`, `memmem` takes linear time.
  const void* again = memmem(sample.data() + 1, sample.size() - 1, sample.data(), sample.size() / 2);
  const auto period = static_cast<std::size_t>(again == nullptr ? 0 : static_cast<const char*>(again) - sample.data());
  return sample.substr(0, sample.starts_with(sample.substr(period)) ? period : 0);
}

/// Whether `piece` could go on repeating in some format, when it follows `before`.
bool may_repeat(std::string_view piece, std::string_view before) {
  const auto is_open = [&](std::string_view opening, std::string_view closing) {
    const std::size_t last = before.rfind(opening);
    return last != std::string_view::npos && before.find(closing, last) == std::string_view::npos;
  };
  const auto has = [&](std::string_view marks) { return piece.find_first_of(marks) != std::string_view::npos; };
  // Comments and quoted names may hold anything.
  const std::string twice = std::string(piece) + std::string(piece);
  for (const std::string opening : {"/*", "//", "#", "%"}) {
    if (is_open(opening, opening == "/*" ? "*/" : "\n")) return true;
    for (const char space : ascii_spaces) {
      if (twice.find(space + opening) != std::string::npos) return true;
    }
  }
  if (has("\"") || std::count(before.begin(), before.end(), '"') % 2 != 0) return true;
  // Else it takes what joins formulas, statements or edges, or it is a list of numbers.
  if (has("$?`#%")) return false;
  for (const char* joint : {"&", "|", ";", "] ", "->", "∧", "∨"}) {
    if (twice.find(joint) != std::string::npos) return true;
  }
  return has(",") && has("0123456789");
}

}  // namespace

void refuse_lfs_pointer(std::string_view text, const std::string& name) {
  if (text.starts_with("version https://git-lfs.github.com/spec/")) {
    throw InputError({name, 1, 1}, "this is a Git LFS pointer, and not the file itself: fetch it with 'git lfs pull'");
  }
}

void GarbageScreen::look(std::string_view text) {
  if (text.size() < look_spacing || text.size() < next_look_ || is_binary_format(text)) return;
  next_look_ = text.size() + look_spacing;
  const bool wide = wide_encoding(text).has_value();
  // A circuit may list one literal again and again, and ends in a comment of any bytes.
  const bool is_circuit = has_header(text, "aag ");
  if (is_binary(text.substr(text.size() - control_sample_bytes), wide)) {
    const auto first = static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_control) - text.begin());
    if (!is_circuit || text.substr(0, first).find("\nc") == std::string_view::npos) {
      throw InputError(position_in(text, wide ? 0 : first, name_), "expected text, but the compressed data is binary");
    }
    next_look_ = SIZE_MAX;
  }
  if (wide || is_circuit || repeats_are_valid_) return;

  const std::string_view piece = repeated_piece(text.substr(text.size() - sample_bytes));
  if (piece.empty() || is_blank(piece)) return;
  std::size_t begin = text.size() - sample_bytes;
  while (begin > 0 && text[begin - 1] == text[begin - 1 + piece.size()]) --begin;
  if (text.size() - begin < look_spacing / 2) return;
  repeats_are_valid_ = may_repeat(text.substr(begin, piece.size()), text.substr(0, begin));
  if (repeats_are_valid_) return;
  throw InputError(position_in(text, begin, name_),
                   "the compressed data is in no known format: from here on, it only repeats itself");
}

}  // namespace paritas::detail
