#include "e57_records.hpp"

#include "e57_elements.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <bit>
#include <limits>

namespace thermarover::e57 {

FieldStream::FieldStream(const pugi::xml_node& prototype) : prototype_(prototype) {
    const std::string_view type = prototype.attribute("type").value();
    if (type == "Float" && std::string_view(prototype.attribute("precision").value()) == "single") {
        kind_ = Kind::Single;
        bits_ = 32;
    } else if (type == "Float") {
        kind_ = Kind::Double;
        bits_ = 64;
    } else if (type == "Integer" || type == "ScaledInteger") {
        kind_ = Kind::Integer;
        minimum_ = integerAttribute(prototype, "minimum", std::numeric_limits<std::int64_t>::min());
        const std::int64_t maximum = integerAttribute(prototype, "maximum", std::numeric_limits<std::int64_t>::max());
        if (maximum < minimum_) {
            throw damaged(fmt::format("the limits of {} are the wrong way round", inQuotes(prototype.name())));
        }
        bits_ = std::bit_width(static_cast<std::uint64_t>(maximum) - static_cast<std::uint64_t>(minimum_));
        scale_ = realAttribute(prototype, "scale", 1);
        offset_ = realAttribute(prototype, "offset", 0);
    } else if (type != "String") {
        throw damaged(fmt::format("{} has the unknown type {}", inQuotes(prototype.name()), inQuotes(type)));
    }
}

void FieldStream::append(std::string_view piece) {
    if (!piece.empty()) {
        pieces_.push_back(piece);
        bytes_ += piece.size();
    }
}

/// At most 32, from the least significant one of each byte on.
std::uint64_t FieldStream::takeBits(unsigned count) {
    while (buffered_ < count) {
        std::string_view& piece = pieces_[piece_];
        buffer_ |= std::uint64_t{static_cast<std::uint8_t>(piece.front())} << buffered_;
        buffered_ += 8;
        piece.remove_prefix(1);
        if (piece.empty()) {
            ++piece_;
        }
    }
    const std::uint64_t taken = buffer_ & ((std::uint64_t{1} << count) - 1);
    buffer_ >>= count;
    buffered_ -= count;
    return taken;
}

double FieldStream::next() {
    std::uint64_t stored = takeBits(std::min(bits_, 32U));
    if (bits_ > 32) {
        stored |= takeBits(bits_ - 32) << 32;
    }
    if (kind_ == Kind::Single) {
        return std::bit_cast<float>(static_cast<std::uint32_t>(stored));
    }
    if (kind_ == Kind::Double) {
        return std::bit_cast<double>(stored);
    }
    const auto integer = static_cast<std::int64_t>(stored + static_cast<std::uint64_t>(minimum_));
    return static_cast<double>(integer) * scale_ + offset_;
}

Records::Records(const Pages& pages, const pugi::xml_node& points) : size_(integerAttribute(points, "recordCount", 0)) {
    addFields(points.child("prototype"), 0);
    record_.resize(fields_.size());
    if (size_ == 0) {
        return;
    }
    for (const pugi::xml_node& codec : points.child("codecs").children()) {
        if (codec.type() == pugi::node_element && codec.child("bitPackCodec").empty()) {
            throw InputError("its points are compressed in a way that is not part of the E57 standard",
                             "Export it without its maker's compression.");
        }
    }
    const std::string_view start = pages.from(integerAttribute(points, "fileOffset", 0));
    std::string_view rest = start;
    const auto header = take<SectionHeader>(rest);
    std::string_view packets = pages.from(header.dataPhysicalOffset);
    if (header.id != SectionHeader::compressedVector || packets.size() > rest.size()) {
        throw damaged("its points are not where it says");
    }
    bytes_ = header.logicalLength;
    takePackets(take(packets, header.logicalLength - (start.size() - packets.size())));

    // Constant fields alone could promise any number of points.
    std::uint64_t held = 8 * bytes_;
    for (const FieldStream& field : fields_) {
        if (!field.isConstant()) {
            held = std::min(held, field.size());
        }
    }
    if (held < size_) {
        throw cutShort(size_, held);
    }
}

void Records::addFields(const pugi::xml_node& structure, int depth) {
    constexpr int deepestNesting = 8;
    for (const pugi::xml_node& element : structure.children()) {
        if (element.type() != pugi::node_element) {
            continue;
        }
        if (depth > deepestNesting || fields_.size() >= mostFields) {
            throw damaged(fmt::format("its points have more than {} fields, or nest them too deeply", mostFields));
        }
        const std::string_view type = element.attribute("type").value();
        if (type == "Structure" || type == "Vector") {
            addFields(element, depth + 1);
        } else {
            fields_.emplace_back(element);
        }
    }
}

void Records::takePackets(std::string_view packets) {
    while (!packets.empty()) {
        const auto header = take<PacketHeader>(packets);
        std::string_view packet = take(packets, header.lengthLessOne + std::uint64_t{1} - sizeof header);
        if (header.type != PacketHeader::Type::Data) {
            continue;
        }
        const auto streams = take<std::uint16_t>(packet);
        if (streams != 0 && streams != fields_.size()) {
            throw damaged("its points do not have the fields that it names");
        }
        std::string_view lengths = take(packet, streams * sizeof(std::uint16_t));
        for (std::size_t stream = 0; stream < streams; ++stream) {
            fields_[stream].append(take(packet, take<std::uint16_t>(lengths)));
        }
    }
}

std::optional<std::size_t> Records::find(std::string_view name) const {
    for (std::size_t field = 0; field < fields_.size(); ++field) {
        if (fields_[field].prototype().name() == name && !fields_[field].isText()) {
            return field;
        }
    }
    return std::nullopt;
}

std::span<const double> Records::next() {
    for (std::size_t field = 0; field < fields_.size(); ++field) {
        record_[field] = fields_[field].next();
    }
    return record_;
}

} // namespace thermarover::e57
