#include "e57_plugin.hpp"
#include "e57_records.hpp"

#include "thermarover/cloud/records.hpp"

#include <fmt/format.h>

#include <QUuid>
#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

namespace thermarover {
namespace e57 {
namespace {

/// How a cloud's points are cut into packets. Positions and fields are single floats, and colours are bytes.
class Packing {
public:
    explicit Packing(const PointCloud& cloud) : cloud_(cloud), widths_(3, sizeof(float)) {
        if (!cloud.colours.empty()) {
            widths_.insert(widths_.end(), 3, 1);
        }
        widths_.insert(widths_.end(), cloud.fields.size(), sizeof(float));
        if (widths_.size() > mostFields) {
            throw InputError(fmt::format("an E57 file takes at most {} fields", mostFields), "Save the scan as PLY.");
        }
        for (const std::size_t width : widths_) {
            recordSize_ += width;
        }
        constexpr std::size_t packetRoom = 60'000; // A packet has at most 65,536 bytes, its header included.
        perPacket_ = packetRoom / recordSize_;
    }

    std::size_t perPacket() const { return perPacket_; }

    std::uint64_t totalLength() const {
        const std::size_t rest = cloud_.size() % perPacket_;
        return cloud_.size() / perPacket_ * lengthFor(perPacket_) + (rest == 0 ? 0 : lengthFor(rest));
    }

    std::string packetFrom(std::size_t first) const {
        const std::size_t count = std::min(perPacket_, cloud_.size() - first);
        std::string packet;
        appendBytes(packet, PacketHeader{.lengthLessOne = static_cast<std::uint16_t>(lengthFor(count) - 1)});
        appendBytes(packet, static_cast<std::uint16_t>(widths_.size()));
        for (const std::size_t width : widths_) {
            appendBytes(packet, static_cast<std::uint16_t>(count * width));
        }
        const auto appendParts = [&](const auto& triples) {
            for (int part = 0; part < 3; ++part) {
                for (const auto& triple : std::span(triples).subspan(first, count)) {
                    appendBytes(packet, triple[part]);
                }
            }
        };
        appendParts(cloud_.offsets);
        if (!cloud_.colours.empty()) {
            appendParts(cloud_.colours);
        }
        for (const ScalarField& field : cloud_.fields) {
            packet.append(reinterpret_cast<const char*>(&field.values[first]), count * sizeof(float));
        }
        packet.resize(lengthFor(count));
        return packet;
    }

private:
    /// A multiple of four.
    std::size_t lengthFor(std::size_t points) const {
        const std::size_t header = sizeof(PacketHeader) + (1 + widths_.size()) * sizeof(std::uint16_t);
        return (header + points * recordSize_ + 3) / 4 * 4;
    }

    const PointCloud& cloud_;
    std::vector<std::size_t> widths_;
    std::size_t recordSize_ = 0;
    std::size_t perPacket_ = 0;
};

/// The standard has intensity. Other fields belong to an extension, under names that XML allows.
std::string elementNameFor(std::string field, std::set<std::string>& taken) {
    std::ranges::replace_if(
        field, [](unsigned char letter) { return letter > 127 || (std::isalnum(letter) == 0 && letter != '-'); }, '_');
    if (field.empty() || std::isalpha(static_cast<unsigned char>(field.front())) == 0) {
        field.insert(field.begin(), '_');
    }
    while (!taken.insert(field).second) {
        field += '_';
    }
    if (field == "intensity") {
        return field;
    }
    return "thermarover:" + field;
}

std::string prototypeOf(const PointCloud& cloud) {
    std::string xml;
    const auto addFloat = [&](const std::string& name) {
        xml += fmt::format("<{} type=\"Float\" precision=\"single\"/>\n", name);
    };
    std::ranges::for_each(std::array{"cartesianX", "cartesianY", "cartesianZ"}, addFloat);
    if (!cloud.colours.empty()) {
        for (const char* channel : {"Red", "Green", "Blue"}) {
            xml += fmt::format("<color{} type=\"Integer\" minimum=\"0\" maximum=\"255\"/>\n", channel);
        }
    }
    std::set<std::string> taken;
    for (const ScalarField& field : cloud.fields) {
        addFloat(elementNameFor(field.name, taken));
    }
    return xml;
}

std::string limitsOf(const PointCloud& cloud) {
    const auto pair = [](const std::string& name, const char* type, double least, double most) {
        return fmt::format(R"(<{0}Minimum type="{1}">{2}</{0}Minimum><{0}Maximum type="{1}">{3}</{0}Maximum>)", name,
                           type, least, most);
    };
    const Box3 box = boundsOf(cloud);
    std::string xml = R"(<cartesianBounds type="Structure">)";
    for (int axis = 0; axis < 3; ++axis) {
        xml += pair({"xyz"[axis]}, "Float", box.min[axis] - cloud.origin[axis], box.max[axis] - cloud.origin[axis]);
    }
    xml += "</cartesianBounds>\n";
    if (!cloud.colours.empty()) {
        xml +=
            fmt::format("<colorLimits type=\"Structure\">{}{}{}</colorLimits>\n", pair("colorRed", "Integer", 0, 255),
                        pair("colorGreen", "Integer", 0, 255), pair("colorBlue", "Integer", 0, 255));
    }
    if (const ScalarField* intensity = cloud.findField("intensity")) {
        ValueRange range = rangeOf(intensity->values, 0);
        // PDAL scales intensities as if their limits began at zero.
        range.low = std::min(range.low, 0.0);
        xml += fmt::format("<intensityLimits type=\"Structure\">{}</intensityLimits>\n",
                           pair("intensity", "Float", range.low, range.high));
    }
    return xml;
}

/// The cloud's origin becomes the scan's pose, so that single floats keep survey coordinates whole.
std::string contentsOf(const PointCloud& cloud) {
    const auto guid = [] { return QUuid::createUuid().toString().toStdString(); };
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<e57Root type="Structure" xmlns="http://www.astm.org/COMMIT/E57/2010-e57-v1.0" xmlns:thermarover="urn:thermarover:e57">
<formatName type="String"><![CDATA[ASTM E57 3D Imaging Data File]]></formatName>
<guid type="String"><![CDATA[{}]]></guid>
<versionMajor type="Integer">1</versionMajor>
<versionMinor type="Integer">0</versionMinor>
<data3D type="Vector" allowHeterogeneousChildren="1">
<vectorChild type="Structure">
<guid type="String"><![CDATA[{}]]></guid>
<pose type="Structure">
<rotation type="Structure"><w type="Float">1</w><x type="Float"/><y type="Float"/><z type="Float"/></rotation>
<translation type="Structure"><x type="Float">{}</x><y type="Float">{}</y><z type="Float">{}</z></translation>
</pose>
{}<points type="CompressedVector" fileOffset="{}" recordCount="{}">
<prototype type="Structure">
{}</prototype>
<codecs type="Vector" allowHeterogeneousChildren="1"/>
</points>
</vectorChild>
</data3D>
<images2D type="Vector" allowHeterogeneousChildren="1"/>
</e57Root>
)",
                       guid(), guid(), cloud.origin[0], cloud.origin[1], cloud.origin[2], limitsOf(cloud),
                       sizeof(FileHeader), cloud.size(), prototypeOf(cloud));
}

} // namespace
} // namespace e57

void E57Plugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    using namespace e57;
    progress.report(0, "Writing points");
    const Packing packing(cloud);
    const std::string xml = contentsOf(cloud);
    const SectionHeader section{.logicalLength = sizeof(SectionHeader) + packing.totalLength(),
                                .dataPhysicalOffset = sizeof(FileHeader) + sizeof(SectionHeader)};
    const std::uint64_t xmlStart = sizeof(FileHeader) + section.logicalLength;
    FileHeader header{.physicalLength = (xmlStart + xml.size() + pageContent - 1) / pageContent * pageSize,
                      .xmlPhysicalOffset = physicalOffset(xmlStart),
                      .xmlLogicalLength = xml.size()};
    std::ranges::copy(signature, header.signature.begin());

    std::string start;
    appendBytes(start, header);
    appendBytes(start, section);
    PageWriter output(file);
    output.write(start);
    for (std::size_t first = 0; first < cloud.size(); first += packing.perPacket()) {
        progress.report(static_cast<double>(first) / static_cast<double>(cloud.size()));
        output.write(packing.packetFrom(first));
    }
    output.write(xml);
    output.commit();
}

} // namespace thermarover
