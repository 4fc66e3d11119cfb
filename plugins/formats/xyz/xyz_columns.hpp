#pragma once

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
};

/// The columns that the last of `lines` to name x and y gives. Throws InputError at an axis with an unknown unit.
std::optional<std::vector<Column>> headingsAmong(const std::vector<std::string_view>& lines, char separator);

/// For points without headings. After x, y and z, three columns of bytes are a colour and three others a normal.
std::vector<Column> guessedColumns(std::string_view text, char separator, std::size_t count);

} // namespace thermarover::xyz
