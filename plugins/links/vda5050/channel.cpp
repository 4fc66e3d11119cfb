#include "channel.hpp"

#include "wording.hpp"

#include <nlohmann/json.hpp>

#include <QDateTime>
#include <QUuid>

namespace thermarover::vda {
namespace {

constexpr const char* ownActionPrefix = "thermarover-";

} // namespace

Channel::Channel(const Address& address, Publish publish) : publish_(std::move(publish)) {
    const QStringList levels = QString::fromStdString(address.path).split('/', Qt::SkipEmptyParts);
    if (address.host.empty() || levels.size() < 2 || address.path.find_first_of("+#$") != std::string::npos) {
        throw InputError(
            "the link's address names no broker and vehicle",
            "Write it like mqtt://broker/MAKER/SERIAL, or with the whole topic: mqtt://broker/uagv/v2/MAKER/SERIAL.");
    }
    serialNumber_ = levels.back().toStdString();
    manufacturer_ = levels[levels.size() - 2].toStdString();
    const std::string named = levels.join('/').toStdString() + "/";
    prefixes_ = {named};
    if (levels.size() == 2) {
        prefixes_ = {"uagv/v2/" + named, "vda5050/v3/" + named};
    }
    prefix_ = prefixes_.front();
}

std::vector<std::string> Channel::topics() const {
    std::vector<std::string> all;
    for (const std::string& prefix : prefixes_) {
        for (const char* name : {"state", "visualization", "connection", "factsheet"}) {
            all.push_back(prefix + name);
        }
    }
    return all;
}

std::string Channel::heard(const std::string& topic, const JsonValue& message) {
    const std::size_t lastLevel = topic.rfind('/') + 1;
    std::string name = topic.substr(lastLevel);
    // A broker keeps these for ever, also from before the vehicle was upgraded.
    if (name == "factsheet") {
        return name;
    }
    if (message.textOr("connectionState", "ONLINE") != "ONLINE") {
        return topic.starts_with(prefix_) ? name : "";
    }
    prefix_ = topic.substr(0, lastLevel);
    if (const std::string version = message.textOr("version"); version.starts_with("2.") || isVersion3(version)) {
        version_ = version;
    }
    return name;
}

void Channel::send(const char* topic, const Json& content) {
    Json whole{{"headerId", headerIds_[topic]++},
               {"timestamp", QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs).toStdString()},
               {"version", version_},
               {"manufacturer", manufacturer_},
               {"serialNumber", serialNumber_}};
    whole.update(content);
    publish_(prefix_ + topic, whole.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void Channel::act(const std::string& type, const std::string& actionId) {
    act(type, actionId, nullptr);
}

void Channel::act(const std::string& type, const std::string& actionId, const Json& parameters) {
    send("instantActions", instantActionFor(type, actionId, parameters, version_));
}

std::string Channel::newActionId() {
    return ownActionPrefix + QUuid::createUuid().toString(QUuid::Id128).toStdString();
}

bool Channel::isOurs(const std::string& actionId) {
    return actionId.starts_with(ownActionPrefix);
}

} // namespace thermarover::vda
