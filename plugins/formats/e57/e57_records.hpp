#pragma once

#include "e57_pages.hpp"

#include <pugixml.hpp>

#include <span>
#include <vector>

namespace thermarover::e57 {

/// The start of the binary section that holds a scan's points.
struct SectionHeader {
    static constexpr std::uint8_t compressedVector = 1;

    std::uint8_t id = compressedVector;
    std::array<std::uint8_t, 7> reserved{};
    std::uint64_t logicalLength = 0;
    std::uint64_t dataPhysicalOffset = 0;
    std::uint64_t indexPhysicalOffset = 0;
};
static_assert(sizeof(SectionHeader) == 32);

/// A data packet goes on with the number of its streams, their lengths and their bytes.
struct PacketHeader {
    enum class Type : std::uint8_t { Index, Data, Ignored };

    Type type = Type::Data;
    std::uint8_t flags = 0;
    std::uint16_t lengthLessOne = 0;
};

/// The values of one field, which lie bit after bit in pieces that the packets hold.
class FieldStream {
public:
    explicit FieldStream(const pugi::xml_node& prototype);

    const pugi::xml_node& prototype() const { return prototype_; }
    bool isText() const { return kind_ == Kind::Text; }
    /// It takes no space, because its least and its greatest value are the same.
    bool isConstant() const { return bits_ == 0; }

    void append(std::string_view piece);
    /// How many values the pieces hold, unless it is constant.
    std::uint64_t size() const { return 8 * bytes_ / bits_; }
    double next();

private:
    enum class Kind { Integer, Single, Double, Text };

    std::uint64_t takeBits(unsigned count);

    pugi::xml_node prototype_;
    Kind kind_ = Kind::Text;
    unsigned bits_ = 0;
    std::int64_t minimum_ = 0;
    double scale_ = 1;
    double offset_ = 0;

    std::vector<std::string_view> pieces_;
    std::uint64_t bytes_ = 0;
    std::size_t piece_ = 0;
    std::uint64_t buffer_ = 0;
    unsigned buffered_ = 0;
};

/// The points of one scan: a CompressedVector. It refers to the pages and the XML, which must outlive it.
class Records {
public:
    /// Throws InputError unless the file holds all the records that `points` promises.
    Records(const Pages& pages, const pugi::xml_node& points);

    std::size_t size() const { return size_; }
    std::uint64_t bytes() const { return bytes_; }
    const std::vector<FieldStream>& fields() const { return fields_; }
    /// The index of the field of that name.
    std::optional<std::size_t> find(std::string_view name) const;

    /// A value for each field. It may be called `size` times.
    std::span<const double> next();

private:
    void addFields(const pugi::xml_node& structure, int depth);
    void takePackets(std::string_view packets);

    std::size_t size_ = 0;
    std::uint64_t bytes_ = 0;
    std::vector<FieldStream> fields_;
    std::vector<double> record_;
};

/// No scanner writes a fifth as many.
inline constexpr std::size_t mostFields = 100;

} // namespace thermarover::e57
