#include "log_layout.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::ambient {

LogLayout::LogLayout(const TextTable& table, const TimeColumn& times, Account& account) : table_(table) {
    std::vector<std::string> readAs = table.headings();
    for (std::size_t column = 0; column < readAs.size(); ++column) {
        const std::optional<std::string> chosen = account.headingFor(column, readAs[column]);
        readAs[column] = chosen.value_or(readAs[column]);
        if (times.occupies(column)) {
            continue;
        }
        const std::optional<Label> label = labelOf(readAs[column]);
        if (label && chosen) {
            labels_[*label] = column;
        } else if (label) {
            if (label != Label::Sensor || namesSensors(column, times)) {
                labels_.try_emplace(*label, column);
            }
        } else if (const auto meaning = meaningOf(readAs[column])) {
            cells_.push_back({column, table.headings()[column], *meaning});
        } else if (chosen && chosen != ignoredColumn) {
            throw InputError(inQuotes(*chosen) + " is nothing that a logger's column can be",
                             "Give one such as \"temperature (°C)\", room, sensor or ignore.");
        }
    }
    // The outdoor air would be averaged into the room's. A file that has nothing else is that of an outdoor sensor.
    if (std::ranges::any_of(cells_, [](const Cell& cell) { return !cell.meaning.isSecondary; })) {
        std::erase_if(cells_, [](const Cell& cell) { return cell.meaning.isSecondary; });
    }
    const bool namesQuantities =
        labels_.contains(Label::Quantity) || labels_.contains(Label::Unit) || labels_.contains(Label::Sensor);
    if (!cells_.empty() || !namesQuantities) {
        labels_.erase(Label::Value);
        labels_.erase(Label::Quantity);
    }
    if (cells_.size() > 1) {
        labels_.erase(Label::Unit);
    }
    accountForColumns(times, readAs, account);
}

/// A column "id" may number the rows, and one called "Probe 1" may hold readings. Numbers name sensors only if they
/// tell apart rows of one time, or if the heading says that they are ids and they recur.
bool LogLayout::namesSensors(std::size_t column, const TimeColumn& times) const {
    std::set<std::string> names;
    bool partsOneTime = false;
    for (std::size_t row = 0; row < table_.rowCount(); ++row) {
        names.insert(table_.text(row, column));
        if (row > 0 && times.text(row) == times.text(row - 1) &&
            table_.text(row, column) != table_.text(row - 1, column)) {
            partsOneTime = true;
        }
    }
    const auto isNumber = [](const std::string& name) { return parseTypedNumber(name).has_value(); };
    if (std::ranges::none_of(names, isNumber)) {
        return true;
    }
    const bool recurs = 2 * names.size() <= table_.rowCount() || names.size() == 1;
    return (partsOneTime && (recurs || names.size() == 2)) || (recurs && isIdHeading(table_.headings()[column]));
}

void LogLayout::accountForColumns(const TimeColumn& times, const std::vector<std::string>& readAs,
                                  Account& account) const {
    std::vector<std::string> meanings(readAs.size(), ignoredColumn);
    for (const auto& [label, column] : labels_) {
        meanings[column] = labelNames(label);
    }
    for (const Cell& cell : cells_) {
        meanings[cell.column] = headingOf(cell.meaning);
        if (cell.meaning.isSecondary) {
            account.warn(fmt::format("{} seems not to be of a room's air.", inQuotes(cell.heading)));
        }
    }
    for (std::size_t column = 0; column < readAs.size(); ++column) {
        const std::string& heading = table_.headings()[column];
        const std::string name = heading.empty() ? std::to_string(column + 1) : inQuotes(heading);
        if (times.occupies(column)) {
            meanings[column] = "time";
        } else if (meanings[column] != ignoredColumn) {
            account.used(fmt::format("The column {}, as {}.", name, meanings[column]));
        } else if (readAs[column] == ignoredColumn || heading.empty() || isIdHeading(heading) ||
                   isTimeHeading(heading)) {
            account.passedOver(fmt::format("The column {} is not needed.", name));
        } else if (isDerivedHeading(heading)) {
            account.passedOver(fmt::format("The column {} is worked out or set, and not measured.", name));
        } else if (meaningOf(heading)) {
            account.leftOut(fmt::format("The column {} is not of the room's air, and is left out.", name));
        } else if (const auto nearest =
                       nearestWord(heading.substr(0, heading.find_first_of("([")), quantityNames.all())) {
            account.leftOut(fmt::format("The column {} is not known, or its unit is not, and it is left out. The "
                                        "nearest known one is {}.",
                                        name, inQuotes(*nearest)));
        } else if (parseTypedNumber(table_.text(0, column))) {
            account.leftOut(fmt::format("The column {} is not known, and is left out.", name));
        } else {
            account.passedOver(fmt::format("The column {} holds no readings.", name));
        }
    }
    std::vector<std::string> possible = usualHeadings();
    possible.insert(possible.end(), {labelNames(Label::Room), labelNames(Label::Sensor)});
    account.showTable(table_.headings(), table_.firstRows(), meanings, possible);
}

std::string LogLayout::label(Label label, std::size_t row) const {
    const auto column = labels_.find(label);
    return column != labels_.end() ? table_.text(row, column->second) : std::string();
}

std::vector<LogLayout::Cell> LogLayout::cellsOfQuantity(const std::string& quantity, const std::string& unit,
                                                        Account& account) const {
    const auto meaning = meaningOf(fmt::format("{} ({})", quantity, unit));
    if (!meaning) {
        account.leftOut(fmt::format("The rows of {} are of no quantity that is known, and are left out.",
                                    inQuotes(trimmed(quantity + " " + unit))));
        return {};
    }
    if (!cells_.empty()) {
        return {{cells_.front().column, quantity, *meaning}};
    }
    if (meaning->isSecondary && labels_.contains(Label::Quantity)) {
        account.leftOut(fmt::format("The rows of {} are not of the room's air, and are left out.", inQuotes(quantity)));
        return {};
    }
    return {{labels_.at(Label::Value), quantity, *meaning}};
}

const std::vector<LogLayout::Cell>& LogLayout::readingsIn(std::size_t row, Account& account) {
    std::string quantity;
    if (labels_.contains(Label::Value)) {
        quantity = label(labels_.contains(Label::Quantity) ? Label::Quantity : Label::Sensor, row);
    } else if (labels_.contains(Label::Unit) && cells_.size() == 1 && !cells_.front().meaning.unitKnown) {
        quantity = cells_.front().heading;
    } else {
        return cells_;
    }
    const auto [known, isNew] = byQuantityAndUnit_.try_emplace({quantity, label(Label::Unit, row)});
    if (isNew) {
        known->second = cellsOfQuantity(quantity, label(Label::Unit, row), account);
    }
    return known->second;
}

} // namespace thermarover::ambient
