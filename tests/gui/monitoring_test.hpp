#pragma once

#include "gui/session/live_fleet.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"
#include "window_test.hpp"

#include "thermarover/project/project_store.hpp"

namespace thermarover::test {

class Monitoring : public Window {
protected:
    void openRing(int robots) {
        saveProject(ringProject(robots), folder / "ring");
        drop(folder / "ring");
        press("Ctrl+2");
    }

    const gui::LiveFleet& fleet() { return *window.findChild<gui::LiveFleet*>(); }

    bool reaches(MissionPhase phase) {
        return pumpUntil([&] { return fleet().state().mission.phase == phase; });
    }

    /// The panel follows the mission's thread, so a control may take a moment to appear.
    QString awaited(const QString& name) {
        pumpUntil([&] { return errorOf<std::runtime_error>([&] { control(name); }) == "(nothing thrown)"; });
        return name;
    }

    bool shows(const QString& table, const std::string& text) {
        return pumpUntil([&] { return testing::Value(rowsOf(awaited(table)), testing::Contains(HasSubstr(text))); });
    }
};

} // namespace thermarover::test
