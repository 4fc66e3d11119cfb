#include "bag.hpp"
#include "bytes.hpp"

#include <zlib.h>

namespace thermarover::bag {
namespace {

enum McapOperation { McapFooter = 2, McapSchema, McapChannel, McapMessage, McapChunk, McapIndex };

std::optional<ros::Serialisation> serialisationNamed(std::string_view encoding) {
    if (encoding == "cdr") {
        return ros::Serialisation::Cdr;
    }
    if (encoding == "ros1") {
        return ros::Serialisation::Ros1;
    }
    return std::nullopt;
}

/// Collects schemas and channels, which may stand within chunks and outside.
struct McapDeclarations {
    void take(int operation, Bytes record) {
        if (operation == McapSchema) {
            const auto id = record.number<quint16>();
            schemas[id] = record.counted();
        } else if (operation == McapChannel) {
            const auto id = record.number<quint16>();
            const std::string type = schemas[record.number<quint16>()];
            const std::string topic(record.counted());
            channels[id] = {topic, type, serialisationNamed(record.counted())};
        }
    }

    std::map<int, std::string> schemas;
    std::map<std::uint32_t, Channel> channels;
};

double takeMcapTime(Bytes& bytes) {
    return 1e-9 * static_cast<double>(bytes.number<quint64>());
}

/// Takes a message's header. What is then left of `record` is the message's bytes.
Entry takeMcapEntry(Bytes& record) {
    const auto channel = record.number<quint16>();
    record.take(4); // Its sequence number.
    const double logged = takeMcapTime(record);
    record.take(8); // When it was published.
    return {channel, logged};
}

std::vector<Entry> entriesOfMcap(std::string_view records, McapDeclarations* declarations) {
    std::vector<Entry> entries;
    Bytes bytes{records};
    while (!bytes.rest.empty()) {
        const int operation = bytes.number<quint8>();
        if (Bytes record{bytes.counted<quint64>()}; operation == McapMessage) {
            entries.emplace_back(takeMcapEntry(record)).bytes = record.rest;
        } else if (declarations != nullptr) {
            declarations->take(operation, record);
        }
    }
    return entries;
}

std::string recordsOfMcapChunk(Bytes chunk) {
    chunk.take(16); // Its first and last time.
    const auto size = chunk.number<quint64>();
    const auto checksum = chunk.number<quint32>(); // Zero for none.
    const std::string_view method = chunk.counted();
    std::string records = unpacked(method, chunk.counted<quint64>(), size);
    if (checksum != 0 && checksum != crc32_z(0, reinterpret_cast<const Bytef*>(records.data()), records.size())) {
        throw std::runtime_error("a part of the bag does not match its checksum");
    }
    return records;
}

/// Counts what the indexes have not, and finds the channels that no summary lists.
void lookIntoMcapChunks(const std::map<std::size_t, Bytes>& packed, Contents& contents,
                        McapDeclarations& declarations) {
    for (const auto& [index, record] : packed) {
        Chunk& chunk = contents.chunks[index];
        const auto isKnown = [&](const auto& count) { return declarations.channels.contains(count.first); };
        const bool mayLackIndexes = chunk.counts.empty() || (contents.cut && index + 1 == contents.chunks.size());
        if (!mayLackIndexes && std::all_of(chunk.counts.begin(), chunk.counts.end(), isKnown)) {
            continue;
        }
        try {
            const std::vector<Entry> entries = entriesOfMcap(recordsOfMcapChunk(record), &declarations);
            chunk.counts.clear();
            for (const Entry& entry : entries) {
                chunk.count(entry.channel, entry.time);
            }
        } catch (const std::runtime_error&) {
            contents.cut = true;
        }
    }
}

} // namespace

Contents contentsOfMcap(const std::filesystem::path& file) {
    constexpr std::string_view start = "\x89MCAP0\r\n";
    // Messages outside chunks are grouped into runs of about this many bytes.
    constexpr std::ptrdiff_t looseRun = 1 << 20;
    const auto mapped = std::make_shared<const MappedFile>(file);
    if (!mapped->bytes().starts_with(start)) {
        throw InputError({file}, "it is not an MCAP file", "Check the file and its ending.");
    }
    Contents contents{.format = "MCAP bag", .cut = true};
    McapDeclarations declarations;
    std::map<std::size_t, Bytes> packed;
    const char* loose = nullptr; // Where the present run of messages outside chunks began.
    try {
        Bytes bytes{mapped->bytes().substr(start.size())};
        while (contents.cut) { // Until the footer is found.
            const char* at = bytes.rest.data();
            const int operation = bytes.number<quint8>();
            Bytes record{bytes.counted<quint64>()};
            declarations.take(operation, record);
            contents.cut = operation != McapFooter;
            if (operation == McapChunk) {
                loose = nullptr;
                packed[contents.chunks.size()] = record;
                contents.chunks.push_back(
                    {.load = [mapped, record] { return entriesOfMcap(recordsOfMcapChunk(record), nullptr); }});
            } else if (operation == McapIndex && !packed.empty()) {
                const auto channel = record.number<quint16>();
                Bytes index{record.counted()};
                while (!index.rest.empty()) {
                    contents.chunks[packed.rbegin()->first].count(channel, takeMcapTime(index));
                    index.take(8); // The message's offset.
                }
            } else if (operation == McapMessage) {
                const Entry entry = takeMcapEntry(record);
                if (loose == nullptr || at - loose > looseRun) {
                    loose = at;
                    contents.chunks.emplace_back();
                }
                contents.chunks.back().count(entry.channel, entry.time);
                contents.chunks.back().load = [mapped, run = std::string_view(loose, bytes.rest.data())] {
                    return entriesOfMcap(run, nullptr);
                };
            }
        }
    } catch (const std::runtime_error&) {
        contents.cut = true;
    }
    lookIntoMcapChunks(packed, contents, declarations);
    contents.channels = declarations.channels;
    return contents;
}

} // namespace thermarover::bag
