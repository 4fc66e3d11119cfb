#include "ply_header.hpp"
#include "ply_plugin.hpp"

#include "thermarover/cloud/cloud_builder.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Reads the items of a PLY body one by one, in text or binary. A list stands in the row as its length.
class PlyBody {
public:
    PlyBody(const PlyHeader& header, std::string_view bytes)
        : order_(header.byteOrder), bytes_(bytes), lines_(bytes, header.lines + 1) {}

    /// No more items of `element` than this can be left.
    std::size_t capacityFor(const PlyHeader::Element& element) const {
        if (!order_) {
            // A number in text takes a digit and a separator, which the file's last may lack.
            return (bytes_.size() + 1) / std::max<std::size_t>(2 * element.properties.size(), 1);
        }
        std::size_t leastSize = 0;
        for (const PlyHeader::Property& property : element.properties) {
            leastSize += sizeOf(property.lengthType.value_or(property.type));
        }
        return bytes_.size() / std::max<std::size_t>(leastSize, 1);
    }

    /// False if the file ends first.
    bool read(const PlyHeader::Element& element, std::vector<double>& row) {
        row.resize(element.properties.size());
        list_.clear();
        if (order_) {
            return readBinary(element, row);
        }
        return readText(element, row);
    }

    /// The first list of the item last read.
    std::span<const double> list() const { return list_; }

    void requireNoMoreText() {
        if (!order_ && !lines_.next().empty()) {
            lines_.fail("there are more lines than the header promises");
        }
    }

private:
    bool readBinaryList(double length, NumberType type) {
        const double size = length * static_cast<double>(sizeOf(type));
        if (!(size >= 0 && size <= static_cast<double>(bytes_.size()))) {
            return false;
        }
        if (list_.empty()) {
            for (std::size_t item = 0; item < static_cast<std::size_t>(length); ++item) {
                list_.push_back(decodeNumber(bytes_.data() + item * sizeOf(type), type, *order_));
            }
        }
        bytes_.remove_prefix(static_cast<std::size_t>(size));
        return true;
    }

    bool readBinary(const PlyHeader::Element& element, std::vector<double>& row) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const PlyHeader::Property& property = element.properties[column];
            const NumberType type = property.lengthType.value_or(property.type);
            if (bytes_.size() < sizeOf(type)) {
                return false;
            }
            row[column] = decodeNumber(bytes_.data(), type, *order_);
            bytes_.remove_prefix(sizeOf(type));
            if (property.lengthType && !readBinaryList(row[column], property.type)) {
                return false;
            }
        }
        return true;
    }

    bool readText(const PlyHeader::Element& element, std::vector<double>& row) {
        const auto numbers = lines_.next();
        // The counts are doubles because a list's length may be any number, however large.
        const auto held = static_cast<double>(numbers.size());
        double used = 0;
        for (std::size_t column = 0; column < row.size(); ++column) {
            row[column] = used < held ? numbers[static_cast<std::size_t>(used)] : 0;
            const double first = used + 1;
            used = first;
            if (element.properties[column].lengthType) {
                used += std::abs(row[column]);
            }
            if (list_.empty() && used <= held) {
                list_.assign(numbers.begin() + static_cast<std::ptrdiff_t>(first),
                             numbers.begin() + static_cast<std::ptrdiff_t>(used));
            }
        }
        if (used == held) {
            return true;
        }
        if (used > held && lines_.next().empty()) {
            return false;
        }
        lines_.fail(fmt::format("there are {} values where the header promises {}", held, used));
    }

    std::optional<std::endian> order_;
    std::string_view bytes_;
    NumberLines lines_;
    std::vector<double> list_;
};

CloudBuilder readVertices(PlyBody& body, PlyHeader::Element vertices, bool binary, const Progress& progress) {
    if (vertices.count > body.capacityFor(vertices)) {
        throw cutShort(vertices.count, body.capacityFor(vertices));
    }
    std::vector<std::string> names;
    for (PlyHeader::Property& property : vertices.properties) {
        // The builder ignores a column called "_".
        names.push_back(property.lengthType ? "_" : property.name);
        if (binary && property.type == NumberType::Float32 && isPackedColourName(property.name)) {
            property.type = NumberType::UInt32;
        }
    }
    CloudBuilder builder(names, vertices.count);
    std::vector<double> row;
    for (std::size_t point = 0; point < vertices.count; ++point) {
        progress.reportStep(point, vertices.count);
        if (!body.read(vertices, row)) {
            throw cutShort(vertices.count, point);
        }
        builder.addRow(row);
    }
    return builder;
}

/// Adds the items to `mesh` as its faces, if there is one.
void readElement(PlyBody& body, const PlyHeader::Element& element, CloudBuilder* mesh) {
    if (element.properties.empty()) {
        return;
    }
    std::vector<double> row;
    for (std::size_t item = 0; item < element.count; ++item) {
        if (!body.read(element, row)) {
            throw InputError(fmt::format("the file is cut short: it holds {} of its {} items of the kind {}", item,
                                         element.count, element.name),
                             "Copy or export it again.");
        }
        if (mesh != nullptr) {
            mesh->addFace(body.list());
        }
    }
}

} // namespace

PointCloud PlyPlugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string bytes = readPointFile(file);
    std::string_view rest = bytes;
    const PlyHeader header = takePlyHeader(rest);
    PlyBody body(header, rest);
    std::optional<CloudBuilder> cloud;
    for (const PlyHeader::Element& element : header.elements) {
        if (element.name == "vertex" && !cloud) {
            cloud = readVertices(body, element, header.byteOrder.has_value(), progress);
        } else if (element.name == "face" && cloud) {
            readElement(body, element, &*cloud);
        } else {
            // PCL writes where its camera stood, and mesh programs their materials and edges. Strips are faces, though.
            const std::string sentence =
                fmt::format("{} of the kind {}.", counted(element.count, "item"), inQuotes(element.name));
            if (element.name == "tristrips") {
                account.leftOut("The mesh is stored as strips, which cannot be read: " + sentence);
            } else if (element.count > 0) {
                account.passedOver(sentence);
            }
            readElement(body, element, nullptr);
        }
    }
    if (!cloud) {
        throw InputError("the file holds no vertices", "Export the scan again.");
    }
    body.requireNoMoreText();
    PointCloud whole = std::move(*cloud).finish();
    whole.viewpoint = header.viewpoint;
    return whole;
}

} // namespace thermarover
