#pragma once

#include "thermarover/core/account.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Finds out how a list of points is laid out: what separates its cells, and what its columns mean.
namespace thermarover::xyz {

using Cells = std::vector<std::string_view>;

/// Fills `cells`, whose memory is reused from line to line. A blank for `separator` stands for any run of white space.
void splitCells(std::string_view line, char separator, Cells& cells);

/// With a decimal point or a decimal comma.
std::optional<double> numberIn(std::string_view cell);

/// The first separator under which the line has three numbers. The comma is tried last, since it may be the decimal
/// mark.
std::optional<char> separatorOf(std::string_view line);

struct Column {
    std::string name;  ///< As CloudBuilder takes it.
    double factor = 1; ///< Makes metres of a coordinate.
    std::string heading;
};

/// Throws InputError at an axis with an unknown unit.
Column columnHeaded(std::string_view heading);

/// The columns that the last of `lines` to name x and y gives, or else the last line if it has `count` words.
std::optional<std::vector<Column>> headingsAmong(const std::vector<std::string_view>& lines, char separator,
                                                 std::size_t count);

/// For points whose axes have no known headings. Running numbers and names in front are passed over. After x, y and z,
/// three columns of bytes or of fractions are a colour, and three of unit length a normal.
std::vector<Column> guessedColumns(std::string_view text, char separator, std::size_t count, Account& account);

} // namespace thermarover::xyz
