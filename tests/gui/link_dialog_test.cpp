#include "gui/monitor/link_dialog.hpp"
#include "window_test.hpp"

namespace thermarover::test {
namespace {

class LinkForms : public Window {
protected:
    /// Opens the dialog for the project's first link, lets `fill` type into it, and presses OK.
    void editFirstLink(const std::vector<LinkDescription>& protocols, const std::function<void()>& fill) {
        onDialog([&](QWidget&) {
            fill();
            click("OK");
        });
        gui::editLink(window.session(), &window, 0, protocols);
    }
};

TEST_F(LinkForms, TakeAnyAddressOfAPluginThatListsOnlyItsSchemes) {
    const auto released = LinkDescription::parse(R"({"name": "Acme", "schemes": ["acme"]})");
    editFirstLink({released}, [&] {
        type("Name", "Ada");
        type("Address", "acme:ttyUSB0?baud=9600");
    });
    EXPECT_THAT(project().links, ElementsAre("acme:ttyUSB0?baud=9600&name=Ada"));

    editFirstLink({released}, [&] { type("Name", "Bob"); });
    EXPECT_THAT(project().links, ElementsAre("acme:ttyUSB0?baud=9600&name=Bob"));
}

TEST_F(LinkForms, HaveTheRowsThatThePluginDescribes) {
    const auto described = LinkDescription::parse(R"({
        "name": "Acme", "schemes": ["acme"],
        "fields": [{"type": "host", "label": "Controller"},
                   {"option": "gear", "label": "Gear", "choices": [{"label": "Low"}, {"value": "2", "label": "High"}]}]})");
    editFirstLink({described}, [&] {
        type("Controller", "127.0.0.1");
        choose("Gear", "High");
    });
    EXPECT_THAT(project().links, ElementsAre("acme://127.0.0.1?gear=2"));
}

} // namespace
} // namespace thermarover::test
