#include "vtk_legacy_plugin.hpp"

#include "vtk_arrays.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <QByteArray>

namespace thermarover {
namespace {

// VTK's numbers for the types of cell that are surfaces. All arrays are read as doubles.
constexpr double triangleCell = 5;
constexpr double triangleStripCell = 6;
constexpr double polygonCell = 7;
constexpr double quadrilateralCell = 9;

/// The numbers of each cell's points.
using CellList = std::vector<std::vector<double>>;

std::vector<double> cellBetween(const std::vector<double>& numbers, double first, double end) {
    if (!(first >= 0 && first <= end && end <= static_cast<double>(numbers.size()))) {
        throw InputError("the cells do not fit their array", "Export the scan again.");
    }
    return {numbers.begin() + static_cast<std::ptrdiff_t>(first), numbers.begin() + static_cast<std::ptrdiff_t>(end)};
}

/// Since version 5 of the format, one array has the cells' points and another says where each cell starts.
CellList cellsByOffsets(const std::vector<double>& offsets, const std::vector<double>& numbers) {
    CellList cells;
    for (std::size_t cell = 1; cell < offsets.size(); ++cell) {
        cells.push_back(cellBetween(numbers, offsets[cell - 1], offsets[cell]));
    }
    return cells;
}

/// Up to version 4, each cell is its size followed by its points.
CellList cellsBySizes(std::size_t count, const std::vector<double>& numbers) {
    CellList cells;
    double at = 0;
    for (std::size_t cell = 0; cell < count; ++cell) {
        const double first = at + 1;
        if (at < static_cast<double>(numbers.size())) {
            at = first + numbers[static_cast<std::size_t>(at)];
        }
        cells.push_back(cellBetween(numbers, first, at));
    }
    return cells;
}

class VtkReader {
public:
    explicit VtkReader(VtkArrays arrays) : arrays_(arrays) {}

    PointCloud read(const Progress& progress) && {
        for (words_ = arrays_.takeWords(); !words_.empty(); words_ = arrays_.takeWords()) {
            progress.throwIfCancelled();
            readSection(lowerCase(words_.front()));
        }
        if (tables_.empty()) {
            throw InputError("the file has no POINTS", "Export it as polygonal data or an unstructured grid.");
        }
        CloudBuilder builder(names_, points_);
        std::vector<double> row;
        for (std::size_t point = 0; point < points_; ++point) {
            progress.reportStep(point, points_);
            row.clear();
            for (const std::vector<double>& table : tables_) {
                const auto values = std::span(table).subspan(point * (table.size() / points_), table.size() / points_);
                row.insert(row.end(), values.begin(), values.end());
            }
            builder.addRow(row);
        }
        for (const std::vector<double>& face : faces_) {
            builder.addFace(face);
        }
        return std::move(builder).finish();
    }

private:
    std::string_view word(std::size_t at) const {
        if (at >= words_.size()) {
            const std::string_view keyword = words_.empty() ? "" : words_.front();
            throw InputError("the line " + inQuotes(keyword) + " is incomplete", "Export the scan again.");
        }
        return words_[at];
    }

    std::size_t count(std::size_t at) const { return parseCount(word(at), inQuotes(word(0))); }

    void readSection(const std::string& keyword) {
        if (keyword == "points" && tables_.empty()) {
            points_ = count(1);
            tables_.push_back(arrays_.takeArray(points_, 3, word(2)));
            names_ = {"x", "y", "z"};
        } else if (keyword == "vertices" || keyword == "lines" || keyword == "polygons" ||
                   keyword == "triangle_strips" || keyword == "cells") {
            readCells(keyword);
        } else if (keyword == "cell_types") {
            keepSurfaceCells(arrays_.takeArray(count(1), 1, "int"));
        } else if (keyword == "point_data" || keyword == "cell_data") {
            ofPoints_ = keyword == "point_data";
            items_ = count(1);
        } else if (keyword == "field") {
            for (std::size_t left = count(2); left > 0; --left) {
                words_ = arrays_.takeWords();
                readArray(word(0), count(2), count(1), word(3));
            }
        } else if (keyword != "dataset" && keyword != "dimensions") {
            readAttribute(keyword);
        }
    }

    void readAttribute(const std::string& keyword) {
        // Colours are bytes in a binary file, and fractions in text.
        const char* colourType = "float";
        double colourScale = 255;
        if (arrays_.isBinary()) {
            colourType = "unsigned_char";
            colourScale = 1;
        }
        if (keyword == "scalars") {
            std::size_t components = 1;
            if (words_.size() > 3) {
                components = count(3);
            }
            if (arrays_.comesNext("LOOKUP_TABLE")) {
                arrays_.takeWords();
            }
            readArray(word(1), items_, components, word(2));
        } else if (keyword == "color_scalars") {
            readArray(word(1), items_, count(2), colourType, colourScale);
        } else if (keyword == "global_ids") {
            readArray(word(1), items_, 1, word(2));
        } else if (keyword == "normals" || keyword == "vectors") {
            readArray(word(1), items_, 3, word(2));
        } else if (keyword == "tensors") {
            readArray(word(1), items_, 9, word(2));
        } else if (keyword == "texture_coordinates") {
            readArray(word(1), items_, count(2), word(3));
        } else if (keyword == "lookup_table") {
            arrays_.takeArray(count(2), 4, colourType);
        } else {
            throw InputError("the section " + inQuotes(word(0)) + " cannot be read",
                             "Export it as polygonal data or an unstructured grid.");
        }
    }

    /// Reads an array, and keeps it if it has a tuple for each point. It is one of colours if its tuples are three or
    /// four bytes, or if a `colourScale` makes bytes of them.
    void readArray(std::string_view written, std::size_t tuples, std::size_t components, std::string_view type,
                   double colourScale = 0) {
        std::vector<double> values = arrays_.takeArray(tuples, components, type);
        if (!ofPoints_ || tuples != points_ || tables_.empty() || values.empty()) {
            return;
        }
        const std::string name =
            decodeText(QByteArray::fromPercentEncoding(QByteArray(written.data(), std::ssize(written))).toStdString());
        const bool colour =
            (components == 3 || components == 4) && (colourScale > 0 || lowerCase(type) == "unsigned_char");
        for (std::size_t component = 0; component < components; ++component) {
            if (colour) {
                names_.emplace_back(std::array{"red", "green", "blue", "_"}[component]);
            } else if (components == 1) {
                names_.push_back(name);
            } else {
                names_.push_back(fmt::format("{}_{}", name, component));
            }
        }
        if (colourScale > 0) {
            for (double& value : values) {
                value = std::round(value * colourScale);
            }
        }
        tables_.push_back(std::move(values));
    }

    std::vector<double> takeNamedArray(std::size_t length) {
        words_ = arrays_.takeWords();
        return arrays_.takeArray(length, 1, word(1));
    }

    /// The types of a CELLS section follow in a section of their own.
    void readCells(const std::string& keyword) {
        const std::size_t cells = count(1);
        const std::size_t size = count(2);
        const bool hasOffsets = arrays_.comesNext("OFFSETS");
        std::vector<double> offsets;
        std::vector<double> numbers;
        if (hasOffsets) {
            offsets = takeNamedArray(cells);
            numbers = takeNamedArray(size);
        } else {
            numbers = arrays_.takeArray(size, 1, "int");
        }
        if (keyword == "vertices" || keyword == "lines") {
            cells_.clear();
        } else if (hasOffsets) {
            cells_ = cellsByOffsets(offsets, numbers);
        } else {
            cells_ = cellsBySizes(cells, numbers);
        }
        if (keyword == "polygons") {
            keepSurfaceCells(std::vector(cells_.size(), polygonCell));
        } else if (keyword == "triangle_strips") {
            keepSurfaceCells(std::vector(cells_.size(), triangleStripCell));
        }
    }

    void keepSurfaceCells(const std::vector<double>& types) {
        for (std::size_t cell = 0; cell < std::min(types.size(), cells_.size()); ++cell) {
            const std::vector<double>& corners = cells_[cell];
            const double type = types[cell];
            if (type == triangleStripCell) {
                for (std::size_t at = 2; at < corners.size(); ++at) {
                    faces_.push_back({corners[at - 2], corners[at - 1], corners[at]});
                }
            } else if (type == triangleCell || type == polygonCell || type == quadrilateralCell) {
                faces_.push_back(corners);
            }
        }
    }

    VtkArrays arrays_;
    std::vector<std::string_view> words_;
    std::size_t points_ = 0;
    bool ofPoints_ = false; ///< Whether the arrays that follow belong to the points, and not to the cells.
    std::size_t items_ = 0; ///< How many tuples those arrays have.
    std::vector<std::string> names_;
    std::vector<std::vector<double>> tables_; ///< The positions, and then each array that is kept.
    CellList cells_;
    CellList faces_;
};

} // namespace

PointCloud VtkLegacyPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string bytes = readPointFile(file);
    std::string_view body = bytes;
    const std::string signature = lowerCase(trimmed(takeLine(body)));
    std::string encoding;
    takeLine(body);
    while (encoding.empty() && !body.empty()) {
        encoding = lowerCase(trimmed(takeLine(body)));
    }
    if (!signature.starts_with("# vtk datafile") || (encoding != "ascii" && encoding != "binary")) {
        throw InputError("this is not a legacy VTK file",
                         "Save it with the ending .vtk in ParaView, not .vtp or .vtu.");
    }
    return VtkReader({body, encoding == "binary"}).read(progress);
}

} // namespace thermarover
