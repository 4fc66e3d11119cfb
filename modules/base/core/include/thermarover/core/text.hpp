#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace thermarover {

/// Turns the bytes of a text file into UTF-8 with "\n" line ends. Understands byte-order marks, UTF-16 and UTF-32,
/// and detects legacy code pages. Throws InputError if the bytes are not text.
std::string decodeText(std::string bytes);

/// Converts from a named encoding to UTF-8; nothing if the name is unknown or the bytes do not fit it.
std::optional<std::string> convertToUtf8(std::string_view bytes, const std::string& encoding);

bool isUtf8(std::string_view bytes);

/// Without the white space (no-break spaces too) at either end.
std::string_view trimmed(std::string_view text);

/// These two change ASCII letters only, whatever the locale.
std::string lowerCase(std::string_view text);
std::string capitalised(std::string_view text);

/// For comparing names: the letters of every script in lower case.
std::string foldedCase(std::string_view text);

/// The runs of `text` between white space.
std::vector<std::string_view> splitWords(std::string_view text);

/// The trimmed parts of `text` between separators, empty ones included.
std::vector<std::string_view> splitAt(std::string_view text, char separator);

/// Removes the first line from `text` and returns it without its line end.
std::string_view takeLine(std::string_view& text);

/// The number that the whole of `text` spells with a decimal point, whatever the locale. "nan" and "inf" count.
std::optional<double> parseNumber(std::string_view text);

/// As parseNumber, for what people type: finite only, and a decimal comma is taken too.
std::optional<double> parseTypedNumber(std::string_view text);

/// A user's text in quotes, shortened and made printable, for a message.
std::string inQuotes(std::string_view text);

/// "1 room", "2 rooms".
std::string counted(std::size_t count, std::string_view noun);

/// "a, b and c"; beyond `limit` items, "a, b and 7 more".
std::string listed(const std::vector<std::string>& items, std::size_t limit = 6);

/// "45 s", "12 min 5 s", "1 h 20 min".
std::string formatDuration(double seconds);

} // namespace thermarover
