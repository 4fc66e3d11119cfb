#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace thermarover {

/// One row of the form in which a link's address is set up.
struct LinkField {
    enum class Type {
        Name,    ///< The robot's name, kept in the option "name".
        Address, ///< The whole address as one line of text.
        Host,    ///< The address's host, which must then be given.
        Port,    ///< The address's port.
        Tls,     ///< A switch between the first scheme and the TLS scheme.
        Floor,   ///< One of `choices` or of the project's floors, kept in the option "floor".
        Path,    ///< The address's path.
        User,    ///< The address's user, whose password is asked for at each connection.
        Option,  ///< Any other option: one of `choices`, or free text if there are none.
        Heading, ///< A heading over the rows that follow.
        Topics   ///< A button for `LinkProvider::discover`. Each role then offers `choices` and its topics.
    };
    struct Choice {
        std::string value; ///< Empty for the default, which leaves the option out of the address.
        std::string label;
    };

    Type type = Type::Option;
    std::string label;
    std::string hint;
    /// Shown while a text is empty. For topics, it replaces the first choice's label if a role has no topic.
    std::string placeholder;
    std::string option;
    std::vector<Choice> choices;
    bool needsTls = false;       ///< The option is offered only with the TLS scheme.
    std::size_t leastLevels = 0; ///< How many parts between slashes a path must have.
    std::string cause;           ///< With `remedy`, the error for a path that has fewer.
    std::string remedy;
};

/// The form of a plugin that describes none: the robot's name and the whole address, which serves any protocol.
std::vector<LinkField> plainLinkFields();

/// What a link plugin says of itself in its link.json (docs/plugins.md). Reading it does not load the plugin.
struct LinkDescription {
    static constexpr int defaultOrder = 100;

    std::string name;
    std::string title;        ///< In a list of protocols. The name by default.
    std::string example;      ///< A typical address.
    int order = defaultOrder; ///< Lower numbers are listed first.
    std::vector<std::string> schemes;
    std::vector<std::string> endings;
    bool realRobots = true;                  ///< False for simulations and records, which have no form.
    std::string tlsScheme;                   ///< The one of `schemes` that is encrypted, if any.
    std::string defaultHost;                 ///< What a new address starts with.
    std::map<std::string, int> defaultPorts; ///< By scheme.
    std::vector<LinkField> fields = plainLinkFields();
    std::map<std::string, std::string> topicTitles; ///< By the role of a TopicChoice.

    /// Members that are absent or of the wrong type keep their defaults, and fields of unknown types are left out,
    /// so that plugins for older and newer versions can still be used.
    static LinkDescription parse(std::string_view linkJson);

    bool hasField(LinkField::Type type) const;
};

/// The installed link plugins, by `order`. One whose first scheme an earlier plugin has already taken is left out.
const std::vector<LinkDescription>& linkDescriptions();

/// Those of them that have a scheme and lead to real robots.
std::vector<LinkDescription> realRobotLinks();

} // namespace thermarover
