#pragma once

#include "headings.hpp"
#include "time_column.hpp"

namespace thermarover::ambient {

/// What the columns of a logger's table are. Either each quantity has a column of its own, or one column has all the
/// values and another says what each is of.
class LogLayout {
public:
    struct Cell {
        std::size_t column = 0;
        std::string heading;
        ColumnMeaning meaning;
    };

    /// Takes the user's choices of columns, and accounts for those that it leaves out.
    LogLayout(const TextTable& table, const TimeColumn& times, Account& account);

    bool isEmpty() const { return cells_.empty() && !labels_.contains(Label::Value); }
    /// The cells of a row that hold readings.
    const std::vector<Cell>& readingsIn(std::size_t row, Account& account);
    /// Empty if there is no such column.
    std::string label(Label label, std::size_t row) const;

private:
    bool namesSensors(std::size_t column, const TimeColumn& times) const;
    std::vector<Cell> cellsOfQuantity(const std::string& quantity, const std::string& unit, Account& account) const;
    void accountForColumns(const TimeColumn& times, const std::vector<std::string>& readAs, Account& account) const;

    const TextTable& table_;
    std::vector<Cell> cells_;
    std::map<Label, std::size_t> labels_;
    std::map<std::pair<std::string, std::string>, std::vector<Cell>> byQuantityAndUnit_;
};

} // namespace thermarover::ambient
