#include "bag.hpp"
#include "bytes.hpp"

namespace thermarover::bag {
namespace {

enum Ros1Operation : char { Ros1Message = 2, Ros1Index = 4, Ros1Chunk = 5, Ros1ChunkInfo = 6, Ros1Connection = 7 };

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
    Contents contents{.format = "ROS 1 bag", .cut = true};
    std::vector<Ros1Record> chunks;
    try {
        Bytes bytes{mapped->bytes().substr(start.size())};
        while (!bytes.rest.empty()) {
            const Ros1Record record(bytes);
            if (record.operation() == Ros1Chunk) {
                chunks.push_back(record);
                contents.chunks.push_back({.load = [mapped, record] { return entriesOfRos1(record, nullptr); }});
            } else if (record.operation() == Ros1Index && !chunks.empty()) {
                const quint32 channel = record.number("conn");
                Bytes index{record.data};
                while (!index.rest.empty()) {
                    contents.chunks.back().count(channel, takeRos1Time(index));
                    index.take(4); // The message's offset.
                }
            } else if (record.operation() == Ros1Connection) {
                record.addChannelTo(contents);
            } else if (record.operation() == Ros1ChunkInfo) {
                contents.cut = false;
            }
        }
    } catch (const std::runtime_error&) {
        contents.cut = true;
    }
    if (!contents.cut) {
        return contents;
    }
    // The list of channels comes last. Without it, they must be read from the chunks.
    for (std::size_t index = 0; index < chunks.size(); ++index) {
        try {
            const std::vector<Entry> entries = entriesOfRos1(chunks[index], &contents);
            contents.chunks[index].counts.clear();
            for (const Entry& entry : entries) {
                contents.chunks[index].count(entry.channel, entry.time);
            }
        } catch (const std::runtime_error&) {
            continue; // It is reported when it is played.
        }
    }
    return contents;
}

} // namespace thermarover::bag
