#include "rosbag_plugin.hpp"

#include "bag.hpp"
#include "bytes.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/ros/senses.hpp"

#include <QDir>

namespace thermarover {
namespace bag {
namespace {

/// A folder is one bag that was split into files.
std::vector<Contents> contentsOf(const std::filesystem::path& path) {
    const QFileInfo named(path);
    QFileInfoList parts{named};
    if (named.isDir()) {
        parts = QDir(path).entryInfoList({"*.bag", "*.db3", "*.mcap", "*.zstd"}, QDir::Files);
    }
    std::vector<Contents> files;
    for (const QFileInfo& info : std::as_const(parts)) {
        const QString ending = info.suffix().toLower();
        if (ending == "bag") {
            files.push_back(contentsOfRos1(info.filesystemFilePath()));
        } else if (ending == "mcap") {
            files.push_back(contentsOfMcap(info.filesystemFilePath()));
        } else if (ending != "zstd") {
            files.push_back(contentsOfSqlite(info.filesystemFilePath()));
        } else if (!named.isDir() || !info.dir().exists(info.completeBaseName())) {
            throw InputError({info.filesystemFilePath()}, "this file of a bag is compressed as a whole",
                             "Unpack it first, with unzstd or your archive program.");
        }
    }
    return files;
}

class BagCapture : public Capture {
public:
    explicit BagCapture(const LinkRequest& request)
        : robot_(request.robot), files_(contentsOf(request.address.path)), senses_(request) {
        request.address.requireOptionsAmong(ros::senseOptions());
        indexChunks();
        if (facts_.entries == 0) {
            throw InputError({request.address.path}, "the bag holds no whole message", "Record it again.");
        }
        blamingFile(request.address.path, [&] { assignRoles(request.address); });
        readStaticTransforms();
    }

    const CaptureFacts& facts() const override { return facts_; }

    std::optional<double> read(Messages& messages) override {
        while (next_ < chunks_.size() && (waiting_.empty() || chunks_[next_].chunk->first <= waiting_.begin()->first)) {
            const Part& part = chunks_[next_++];
            try {
                load(part);
            } catch (const std::runtime_error& error) {
                messages.push_back({robot_, part.chunk->first, message::Bad{error.what()}});
                return part.chunk->first;
            }
        }
        if (waiting_.empty()) {
            for (const std::string& doubt : senses_.doubts()) {
                if (!has(facts_.warnings, doubt)) {
                    facts_.warnings.push_back(doubt);
                }
            }
            return std::nullopt;
        }
        auto entry = waiting_.extract(waiting_.begin());
        decode(*entry.mapped().channel, entry.key(), std::move(entry.mapped().bytes), messages);
        return entry.key();
    }

    void skipTo(double time) override {
        from_ = time;
        next_ = 0;
        waiting_.clear();
        senses_.forgetTime();
    }

private:
    struct Part {
        const Contents* file;
        const Chunk* chunk;
    };

    /// A message that has been read from its chunk, and is not yet decoded.
    struct Waiting {
        const Channel* channel;
        std::string bytes;
    };

    void indexChunks() {
        std::map<std::string, CaptureFacts::Topic> topics;
        for (Contents& file : files_) {
            for (auto& [id, channel] : file.channels) {
                channel.type = QString::fromStdString(channel.type).replace("/msg/", "/").toStdString();
                topics.try_emplace(channel.topic, CaptureFacts::Topic{channel.topic, channel.type});
            }
            for (const Chunk& chunk : file.chunks) {
                for (const auto& [id, count] : chunk.counts) {
                    if (file.channels.contains(id)) {
                        topics[file.channels.at(id).topic].messages += count;
                        facts_.entries += count;
                    }
                }
                if (!chunk.counts.empty()) {
                    if (chunks_.empty() || chunk.first < facts_.first) {
                        facts_.first = chunk.first;
                    }
                    facts_.last = std::max(facts_.last, chunk.last);
                    chunks_.push_back({&file, &chunk});
                }
            }
            facts_.format = file.format;
            if (file.cut) {
                facts_.warnings = {"The bag was not closed, or a part of it is missing. All that is whole is read."};
            }
        }
        std::stable_sort(chunks_.begin(), chunks_.end(),
                         [](const Part& a, const Part& b) { return a.chunk->first < b.chunk->first; });
        for (const auto& [name, topic] : topics) {
            facts_.topics.push_back(topic);
        }
    }

    /// The likeliest of the clouds that come often. A finished map is published once, or now and then.
    std::string sweepTopicAmong(const std::vector<std::string>& offered) const {
        constexpr std::size_t greatestRatio = 5;
        const auto messagesOf = [&](const std::string& topic) {
            return std::ranges::find(facts_.topics, topic, &CaptureFacts::Topic::name)->messages;
        };
        const std::size_t most = messagesOf(std::ranges::max(offered, {}, messagesOf));
        return *std::ranges::find_if(
            offered, [&](const std::string& topic) { return greatestRatio * messagesOf(topic) > most; });
    }

    void assignRoles(const Address& address) {
        std::map<std::string, std::string> types;
        for (const CaptureFacts::Topic& topic : facts_.topics) {
            if (topic.messages > 0 && ros::canDeserialise(topic.type)) {
                types[topic.name] = topic.type;
            }
        }
        const ros::Topics topics(address, types);
        for (const auto& [name, offered] : topics.choices()) {
            const ros::Role role = *ros::roleNames.find(name);
            std::string topic = topics.chosen(role);
            if (role == ros::Role::Cloud && !topic.empty() && !address.option(name)) {
                topic = sweepTopicAmong(offered);
            }
            if (!topic.empty() && !has(offered, topic)) {
                const std::string cause = "it has no topic " + inQuotes(topic) + " that can serve as " + name;
                if (offered.empty()) {
                    throw InputError(cause, "It has none of that type.");
                }
                throw InputError(cause, "There is " + listed(offered) + ".");
            }
            if (!topic.empty()) {
                roles_[topic] = role;
            }
            if (role == ros::Role::Cloud && !topic.empty()) {
                facts_.hasClouds = true;
                facts_.cloudTopics = offered;
                std::stable_partition(facts_.cloudTopics.begin(), facts_.cloudTopics.end(),
                                      [&](const std::string& each) { return each == topic; });
            }
        }
        for (const auto& [topic, type] : types) {
            if (topic.ends_with("tf_static") && type.starts_with("tf") && address.option("tf") != "none") {
                roles_[topic] = ros::Role::Tf;
            }
        }
    }

    /// Static transforms are published once, perhaps after the first sweep, and hold wherever the bag is played from.
    void readStaticTransforms() {
        constexpr int mostChunks = 3;
        int loaded = 0;
        for (const Part& part : chunks_) {
            const auto isStatic = [&](const auto& count) {
                const auto channel = part.file->channels.find(count.first);
                return channel != part.file->channels.end() && channel->second.topic.ends_with("tf_static");
            };
            try {
                if (std::any_of(part.chunk->counts.begin(), part.chunk->counts.end(), isStatic) &&
                    loaded++ < mostChunks) {
                    load(part);
                }
            } catch (const std::runtime_error&) {
                continue; // It is reported when it is played.
            }
        }
        Messages unwanted;
        for (auto& [time, entry] : std::exchange(waiting_, {})) {
            if (entry.channel->topic.ends_with("tf_static")) {
                decode(*entry.channel, time, std::move(entry.bytes), unwanted);
            }
        }
        senses_.forgetTime();
    }

    void load(const Part& part) {
        if (part.chunk->last < from_) {
            return;
        }
        for (Entry& entry : part.chunk->load()) {
            const auto channel = part.file->channels.find(entry.channel);
            if (entry.time >= from_ && channel != part.file->channels.end() && channel->second.serialisation &&
                roles_.contains(channel->second.topic) && ros::canDeserialise(channel->second.type)) {
                waiting_.emplace(std::min(entry.time, facts_.last), Waiting{&channel->second, std::move(entry.bytes)});
            }
        }
    }

    void decode(const Channel& channel, double time, std::string bytes, Messages& messages) {
        try {
            const QCborValue content =
                ros::deserialised(channel.type, unpackedMessage(std::move(bytes)), *channel.serialisation);
            for (Message::Body& body : senses_.take(roles_.at(channel.topic), content, time)) {
                messages.push_back({robot_, time, std::move(body)});
            }
        } catch (const std::runtime_error& error) {
            messages.push_back({robot_, time, message::Bad{channel.topic + ": " + error.what()}});
        }
    }

    std::string robot_;
    std::vector<Contents> files_;
    ros::Senses senses_;
    CaptureFacts facts_;
    std::map<std::string, ros::Role> roles_;
    std::vector<Part> chunks_; ///< By their first times. They may overlap.
    std::size_t next_ = 0;
    double from_ = -infinity;
    std::multimap<double, Waiting> waiting_; ///< By time.
};

} // namespace
} // namespace bag

std::unique_ptr<Link> RosbagPlugin::open(const LinkRequest& request) const {
    return playedBack(openCapture(request), request.robot);
}

std::unique_ptr<Capture> RosbagPlugin::openCapture(const LinkRequest& request) const {
    return std::make_unique<bag::BagCapture>(request);
}

} // namespace thermarover
