#include "thermarover/csv_tables/spreadsheet.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <QTemporaryFile>
#include <cmath>

namespace thermarover {

std::string Spreadsheet::csv() const {
    CsvWriter writer(headings_);
    for (const std::vector<Cell>& row : rows_) {
        writer.addRow(row);
    }
    return writer.text();
}

std::string Spreadsheet::xlsx() const {
    if (rows_.size() >= LXW_ROW_MAX) {
        throw InputError(
            fmt::format("the table has {}, which is more than a workbook holds", counted(rows_.size(), "row")),
            "Save it as CSV, or choose a shorter period.");
    }
    // This version of libxlsxwriter writes only to a file.
    QTemporaryFile draft;
    draft.open();
    const std::string name = draft.fileName().toStdString();
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    lxw_workbook* workbook = workbook_new_opt(name.c_str(), &options);
    lxw_worksheet* sheet = workbook != nullptr ? workbook_add_worksheet(workbook, "Thermarover") : nullptr;
    const InputError failure("the workbook cannot be put together",
                             "Check that the folder for temporary files has room.");
    if (sheet == nullptr) {
        throw InputError(failure);
    }
    lxw_format* bold = workbook_add_format(workbook);
    format_set_bold(bold);
    std::vector<std::size_t> widths(headings_.size());
    bool isWhole = true;
    const auto put = [&](std::size_t row, std::size_t column, const Cell& cell, lxw_format* format) {
        const auto down = static_cast<lxw_row_t>(row);
        const auto across = static_cast<lxw_col_t>(column);
        if (const auto* text = std::get_if<std::string>(&cell)) {
            isWhole = worksheet_write_string(sheet, down, across, text->c_str(), format) == LXW_NO_ERROR && isWhole;
            widths.at(column) = std::max(widths.at(column), text->size());
        } else if (std::isfinite(std::get<double>(cell))) {
            worksheet_write_number(sheet, down, across, std::get<double>(cell), format);
        }
    };
    for (std::size_t column = 0; column < headings_.size(); ++column) {
        put(0, column, headings_[column], bold);
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (std::size_t column = 0; column < rows_[row].size(); ++column) {
            put(row + 1, column, rows_[row][column], nullptr);
        }
    }
    for (std::size_t column = 0; column < widths.size(); ++column) {
        // In letters, with room for the filter's button.
        const double width = std::clamp(static_cast<double>(widths[column]) + 4, 10.0, 50.0);
        const auto index = static_cast<lxw_col_t>(column);
        worksheet_set_column(sheet, index, index, width, nullptr);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_autofilter(sheet, 0, 0, static_cast<lxw_row_t>(rows_.size()), static_cast<lxw_col_t>(widths.size() - 1));
    if (workbook_close(workbook) != LXW_NO_ERROR) {
        throw InputError(failure);
    }
    if (!isWhole) {
        throw InputError("a text is longer than the 32,767 letters that a workbook's cell holds", "Save it as CSV.");
    }
    return readBytes(name);
}

void Spreadsheet::save(const std::filesystem::path& file) const {
    if (lowerCase(file.extension().string()) == ".xlsx") {
        writeFile(file, blamingFile(file, [&] { return xlsx(); }));
    } else {
        writeFile(file, csv());
    }
}

} // namespace thermarover
