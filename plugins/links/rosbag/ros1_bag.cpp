#include "bag.hpp"
#include "bytes.hpp"

namespace thermarover::bag {
namespace {

enum Ros1Operation : char { Ros1Message = 2, Ros1Chunk = 5, Ros1Connection = 7 };

/// The value of one field in a list of "name=value"; empty if it is not there.
std::string_view fieldOf(std::string_view header, std::string_view name) {
    Bytes fields{header};
    while (!fields.rest.empty()) {
        if (const std::string_view field = fields.counted(); field.substr(0, field.find('=')) == name) {
            return field.substr(std::min(field.size(), name.size() + 1));
        }
    }
    return {};
}

double takeRos1Time(Bytes& bytes) {
    const double seconds = bytes.number<quint32>();
    return seconds + 1e-9 * bytes.number<quint32>();
}

struct Ros1Record {
    explicit Ros1Record(Bytes& bytes) : header(bytes.counted()), data(bytes.counted()) {}

    char operation() const { return Bytes{fieldOf(header, "op")}.take(1)[0]; }
    quint32 number(std::string_view name) const { return Bytes{fieldOf(header, name)}.number<quint32>(); }

    void addChannelTo(Contents& contents) const {
        contents.channels[number("conn")] = {std::string(fieldOf(header, "topic")), std::string(fieldOf(data, "type")),
                                             ros::Serialisation::Ros1};
    }

    std::string_view header;
    std::string_view data;
};

/// Also adds the channels that the chunk declares to `contents`, if that is given.
std::vector<Entry> entriesOfRos1(const Ros1Record& chunk, Contents* contents) {
    const std::string records = unpacked(fieldOf(chunk.header, "compression"), chunk.data, chunk.number("size"));
    std::vector<Entry> entries;
    Bytes bytes{records};
    while (!bytes.rest.empty()) {
        if (const Ros1Record record(bytes); record.operation() == Ros1Message) {
            Bytes time{fieldOf(record.header, "time")};
            entries.push_back({record.number("conn"), takeRos1Time(time), std::string(record.data)});
        } else if (record.operation() == Ros1Connection && contents != nullptr) {
            record.addChannelTo(*contents);
        }
    }
    return entries;
}

/// Follows the index at the bag's end to each chunk, as ROS's own reader does, so that a wrong length elsewhere does no
/// harm. Throws std::runtime_error if there is no whole index.
Contents indexedContents(const std::shared_ptr<const MappedFile>& mapped, std::size_t start) {
    const auto bytesFrom = [&](const Ros1Record& record, std::string_view field) {
        Bytes bytes{mapped->bytes()};
        bytes.take(Bytes{fieldOf(record.header, field)}.number<quint64>());
        return bytes;
    };
    Bytes first{mapped->bytes().substr(start)};
    const Ros1Record header(first);
    if (header.number("chunk_count") == 0) {
        throw std::runtime_error("no index");
    }
    Contents contents{.format = "ROS 1 bag"};
    Bytes index = bytesFrom(header, "index_pos");
    for (quint32 connection = 0; connection < header.number("conn_count"); ++connection) {
        Ros1Record(index).addChannelTo(contents);
    }
    for (quint32 number = 0; number < header.number("chunk_count"); ++number) {
        const Ros1Record info(index);
        Bytes atChunk = bytesFrom(info, "chunk_pos");
        const Ros1Record record(atChunk);
        Bytes startTime{fieldOf(info.header, "start_time")};
        Bytes endTime{fieldOf(info.header, "end_time")};
        Chunk chunk{takeRos1Time(startTime), takeRos1Time(endTime)};
        chunk.load = [mapped, record] { return entriesOfRos1(record, nullptr); };
        for (Bytes counts{info.data}; !counts.rest.empty();) {
            const auto channel = counts.number<quint32>();
            chunk.counts[channel] = counts.number<quint32>();
        }
        contents.chunks.push_back(std::move(chunk));
    }
    return contents;
}

/// For a bag without an index: every chunk that is whole is read, for its channels and its times.
Contents searchedContents(const std::shared_ptr<const MappedFile>& mapped, std::size_t start) {
    Contents contents{.format = "ROS 1 bag", .cut = true};
    std::vector<Ros1Record> chunks;
    try {
        for (Bytes bytes{mapped->bytes().substr(start)}; !bytes.rest.empty();) {
            if (const Ros1Record record(bytes); record.operation() == Ros1Chunk) {
                chunks.push_back(record);
            }
        }
    } catch (const std::runtime_error&) {
        // The file ends within this record.
    }
    for (const Ros1Record& record : chunks) {
        try {
            Chunk chunk{.load = [mapped, record] { return entriesOfRos1(record, nullptr); }};
            for (const Entry& entry : entriesOfRos1(record, &contents)) {
                chunk.count(entry.channel, entry.time);
            }
            contents.chunks.push_back(std::move(chunk));
        } catch (const std::runtime_error&) {
            continue; // The warning about the missing part covers it.
        }
    }
    return contents;
}

} // namespace

Contents contentsOfRos1(const std::filesystem::path& file) {
    constexpr std::string_view start = "#ROSBAG V2.0\n";
    const auto mapped = std::make_shared<const MappedFile>(file);
    if (!mapped->bytes().starts_with(start)) {
        if (mapped->bytes().starts_with("#ROS")) {
            throw InputError({file}, "it is a bag of a format before 2.0", "Convert it with rosbag fix.");
        }
        throw InputError({file}, "it is not a ROS 1 bag", "Check the file and its ending.");
    }
    try {
        return indexedContents(mapped, start.size());
    } catch (const std::runtime_error&) {
        return searchedContents(mapped, start.size());
    }
}

} // namespace thermarover::bag
