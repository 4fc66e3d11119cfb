#include "vtk_legacy_plugin.hpp"

#include "vtk_arrays.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <QByteArray>

namespace thermarover {
namespace {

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
            throw InputError("the line " + inQuotes(words_.empty() ? "" : words_.front()) + " is incomplete",
                             "Export the scan again.");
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
                keep(word(0), count(2), count(1), word(3));
            }
        } else if (keyword != "dataset" && keyword != "dimensions") {
            readAttribute(keyword);
        }
    }

    void readAttribute(const std::string& keyword) {
        const char* colourType = arrays_.isBinary() ? "unsigned_char" : "float";
        if (keyword == "scalars") {
            const std::size_t components = words_.size() > 3 ? count(3) : 1;
            if (arrays_.comesNext("LOOKUP_TABLE")) {
                arrays_.takeWords();
            }
            keep(word(1), items_, components, word(2));
        } else if (keyword == "color_scalars") {
            keep(word(1), items_, count(2), colourType, arrays_.isBinary() ? 1 : 255);
        } else if (keyword == "normals" || keyword == "vectors" || keyword == "tensors" || keyword == "global_ids") {
            keep(word(1), items_, keyword == "tensors" ? 9 : keyword == "global_ids" ? 1 : 3, word(2));
        } else if (keyword == "texture_coordinates") {
            keep(word(1), items_, count(2), word(3));
        } else if (keyword == "lookup_table") {
            arrays_.takeArray(count(2), 4, colourType);
        } else {
            throw InputError("the section " + inQuotes(word(0)) + " cannot be read",
                             "Export it as polygonal data or an unstructured grid.");
        }
    }

    /// An array of colours has a `colourScale` that makes bytes of it, or is of bytes and called so.
    void keep(std::string_view written, std::size_t tuples, std::size_t components, std::string_view type,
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
            names_.push_back(colour            ? std::array{"red", "green", "blue", "_"}[component]
                             : components == 1 ? name
                                               : fmt::format("{}_{}", name, component));
        }
        for (double& value : values) {
            value = colourScale > 0 ? std::round(value * colourScale) : value;
        }
        tables_.push_back(std::move(values));
    }

    /// Up to version 4 each cell is its size and its corners; since version 5 there are two arrays.
    void readCells(const std::string& keyword) {
        const std::size_t cells = count(1);
        const std::size_t size = count(2);
        std::vector<double> offsets;
        std::vector<double> corners;
        const bool twoArrays = arrays_.comesNext("OFFSETS");
        for (const auto& [array, length] : {std::pair(&offsets, cells), std::pair(&corners, size)}) {
            words_ = twoArrays ? arrays_.takeWords() : words_;
            *array =
                twoArrays || array == &corners ? arrays_.takeArray(length, 1, twoArrays ? word(1) : "int") : *array;
        }
        cells_.clear();
        double at = 0;
        for (std::size_t cell = twoArrays ? 1 : 0; cell < cells && keyword != "vertices" && keyword != "lines";
             ++cell) {
            const double first = twoArrays ? offsets[cell - 1] : at + 1;
            at = twoArrays                        ? offsets[cell]
                 : at < static_cast<double>(size) ? first + corners[static_cast<std::size_t>(at)]
                                                  : -1;
            if (!(first >= 0 && first <= at && at <= static_cast<double>(size))) {
                throw InputError("the cells do not fit their array", "Export the scan again.");
            }
            cells_.emplace_back(corners.begin() + static_cast<std::ptrdiff_t>(first),
                                corners.begin() + static_cast<std::ptrdiff_t>(at));
        }
        if (keyword != "cells") {
            keepSurfaceCells(std::vector<double>(cells_.size(), keyword == "polygons" ? 7 : 6));
        }
    }

    /// By VTK's numbers: 5 is a triangle, 6 a strip of them, 7 a polygon and 9 a quadrilateral.
    void keepSurfaceCells(const std::vector<double>& types) {
        for (std::size_t cell = 0; cell < std::min(types.size(), cells_.size()); ++cell) {
            const std::vector<double>& corners = cells_[cell];
            for (std::size_t at = 2; types[cell] == 6 && at < corners.size(); ++at) {
                faces_.push_back({corners[at - 2], corners[at - 1], corners[at]});
            }
            if (types[cell] == 5 || types[cell] == 7 || types[cell] == 9) {
                faces_.push_back(corners);
            }
        }
    }

    VtkArrays arrays_;
    std::vector<std::string_view> words_;
    std::size_t points_ = 0;
    bool ofPoints_ = false;
    std::size_t items_ = 0;
    std::vector<std::string> names_;
    std::vector<std::vector<double>> tables_;
    std::vector<std::vector<double>> cells_;
    std::vector<std::vector<double>> faces_;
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
