#include "thermarover/link/description.hpp"

#include "thermarover/core/enum_names.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <algorithm>
#include <optional>

namespace thermarover {
namespace {

constexpr EnumNames<LinkField::Type, 11> fieldTypeNames{
    {"name", "address", "host", "port", "tls", "floor", "path", "user", "option", "heading", "topics"}};

std::string textOf(const QJsonValue& value) {
    return value.toString().toStdString();
}

std::vector<std::string> textsOf(const QJsonValue& list) {
    std::vector<std::string> texts;
    for (const auto& item : list.toArray()) {
        texts.push_back(textOf(item));
    }
    return texts;
}

std::optional<LinkField> fieldOf(const QJsonObject& json) {
    const auto type = fieldTypeNames.find(json["type"].toString("option").toStdString());
    if (!type) {
        return std::nullopt;
    }
    LinkField field{.type = *type,
                    .label = textOf(json["label"]),
                    .hint = textOf(json["hint"]),
                    .placeholder = textOf(json["placeholder"]),
                    .option = textOf(json["option"]),
                    .needsTls = json["needsTls"].toBool(),
                    .leastLevels = static_cast<std::size_t>(std::max(0, json["leastLevels"].toInt())),
                    .cause = json["cause"].toString("the address's path is too short").toStdString(),
                    .remedy =
                        json["remedy"].toString("Give all of its parts, with slashes between them.").toStdString()};
    if (field.type == LinkField::Type::Option && field.option.empty()) {
        return std::nullopt;
    }
    if (field.label.empty()) {
        field.label = field.option;
    }
    if (field.label.empty()) {
        field.label = fieldTypeNames(field.type);
    }
    for (const auto& item : json["choices"].toArray()) {
        const QJsonObject choice = item.toObject();
        field.choices.push_back(
            {textOf(choice["value"]), choice["label"].toString(choice["value"].toString()).toStdString()});
    }
    return field;
}

} // namespace

std::vector<LinkField> plainLinkFields() {
    return {
        {LinkField::Type::Name, "Name", "A robot with the name of one in the round takes its speed, width and dock"},
        {LinkField::Type::Address, "Address", "Enter the whole address, as the plugin's manual gives it"}};
}

LinkDescription LinkDescription::parse(std::string_view linkJson) {
    const QJsonObject json = QJsonDocument::fromJson(QByteArray(linkJson.data(), std::ssize(linkJson))).object();
    LinkDescription link{.name = textOf(json["name"]),
                         .title = json["title"].toString(json["name"].toString()).toStdString(),
                         .example = textOf(json["example"]),
                         .order = json["order"].toInt(defaultOrder),
                         .schemes = textsOf(json["schemes"]),
                         .endings = textsOf(json["endings"]),
                         .realRobots = json["realRobots"].toBool(true),
                         .tlsScheme = textOf(json["tlsScheme"]),
                         .defaultHost = textOf(json["defaultHost"])};
    if (link.title.empty() && !link.schemes.empty()) {
        link.title = link.schemes.front();
    }
    for (const std::string& scheme : link.schemes) {
        if (const int port = json["defaultPorts"][QString::fromStdString(scheme)].toInt(); port > 0) {
            link.defaultPorts[scheme] = port;
        }
    }
    if (json["fields"].isArray()) {
        link.fields.clear();
        for (const auto& item : json["fields"].toArray()) {
            if (auto field = fieldOf(item.toObject())) {
                link.fields.push_back(std::move(*field));
            }
        }
    }
    const QJsonObject titles = json["topicTitles"].toObject();
    for (const QString& role : titles.keys()) {
        link.topicTitles[role.toStdString()] = textOf(titles[role]);
    }
    return link;
}

bool LinkDescription::hasField(LinkField::Type type) const {
    return std::ranges::any_of(fields, [&](const LinkField& field) { return field.type == type; });
}

} // namespace thermarover
