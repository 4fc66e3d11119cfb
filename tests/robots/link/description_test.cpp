#include "thermarover/link/description.hpp"
#include "thermarover/ros/topics.hpp"

#include <gmock/gmock.h>

namespace thermarover::test {
namespace {

std::vector<LinkField::Type> fieldTypesOf(const LinkDescription& link) {
    std::vector<LinkField::Type> types;
    for (const LinkField& field : link.fields) {
        types.push_back(field.type);
    }
    return types;
}

TEST(LinkDescriptions, OfferTheProtocolsOfRealRobotsInOrder) {
    std::vector<std::string> schemes;
    for (const LinkDescription& link : realRobotLinks()) {
        schemes.push_back(link.schemes.front());
    }
    EXPECT_THAT(schemes, testing::ElementsAre("ws", "mqtt", "udp"));
    EXPECT_GT(linkDescriptions().size(), schemes.size()) << "simulations, records and bags are described too";
}

TEST(LinkDescriptions, OfTheInstalledPluginsAreComplete) {
    for (const LinkDescription& link : realRobotLinks()) {
        SCOPED_TRACE(link.name);
        EXPECT_TRUE(link.hasField(LinkField::Type::Host));
        EXPECT_EQ(Address::parse(link.example).scheme, link.schemes.front());
        EXPECT_EQ(link.defaultPorts.size(), link.schemes.size());
        EXPECT_EQ(link.hasField(LinkField::Type::Tls), has(link.schemes, link.tlsScheme));
        for (const LinkField& field : link.fields) {
            EXPECT_TRUE(field.choices.empty() || field.choices.front().value.empty()) << field.label;
            EXPECT_TRUE(field.type == LinkField::Type::Heading || !field.hint.empty()) << field.label;
        }
    }
}

TEST(LinkDescriptions, SayWhoDiscoversTopicsAndWhoTakesAPassword) {
    const std::vector<LinkDescription> links = realRobotLinks();
    const LinkDescription& rosbridge = links.at(0);
    EXPECT_TRUE(rosbridge.hasField(LinkField::Type::Topics));
    EXPECT_FALSE(rosbridge.hasField(LinkField::Type::User));
    for (const std::string& role : ros::roleNames.all()) {
        EXPECT_TRUE(rosbridge.topicTitles.contains(role)) << role;
    }
    EXPECT_EQ(rosbridge.topicTitles.at("co2"), "CO₂");

    const LinkDescription& vda = links.at(1);
    EXPECT_FALSE(vda.hasField(LinkField::Type::Topics));
    EXPECT_TRUE(vda.hasField(LinkField::Type::User));
    EXPECT_EQ(vda.defaultPorts.at("mqtts"), 8883);
}

TEST(LinkDescriptions, GiveAPluginThatListsOnlyItsSchemesAPlainForm) {
    const auto link = LinkDescription::parse(R"({"name": "Acme", "schemes": ["acme"]})");
    EXPECT_EQ(link.title, "Acme");
    EXPECT_EQ(link.order, LinkDescription::defaultOrder);
    EXPECT_TRUE(link.realRobots);
    EXPECT_THAT(fieldTypesOf(link), testing::ElementsAre(LinkField::Type::Name, LinkField::Type::Address));
}

TEST(LinkDescriptions, OfTheFirstReleaseStillLetTheirPluginLoad) {
    // The plugin for bags has kept its first link.json, which has only a name and endings.
    const auto& links = linkDescriptions();
    const auto bags = std::ranges::find_if(links, [](const LinkDescription& link) { return has(link.endings, "bag"); });
    ASSERT_NE(bags, links.end());
    EXPECT_EQ(bags->title, bags->name);
    EXPECT_NO_THROW(providerFor(Address::parse("replay:walk.bag")));
}

TEST(LinkDescriptions, LeaveOutWhatTheyDoNotUnderstand) {
    using enum LinkField::Type;
    const auto link = LinkDescription::parse(R"({
        "name": "Acme", "schemes": ["acme"], "order": "first", "defaultPorts": 7,
        "fields": [{"type": "colour"}, {"label": "No option"}, 3, {"type": "path", "leastLevels": -1},
                   {"option": "gear", "choices": [{"label": "Low"}, {"value": "2", "label": "High"}]}]})");
    EXPECT_EQ(link.order, LinkDescription::defaultOrder);
    EXPECT_TRUE(link.defaultPorts.empty());
    ASSERT_THAT(fieldTypesOf(link), testing::ElementsAre(Path, Option));
    EXPECT_EQ(link.fields[0].leastLevels, 0U);
    EXPECT_EQ(link.fields[1].label, "gear");
    EXPECT_EQ(link.fields[1].choices.at(1).value, "2");
    EXPECT_TRUE(LinkDescription::parse("not JSON").schemes.empty());
}

} // namespace
} // namespace thermarover::test
