#pragma once

#include "gui/session/workspace.hpp"

namespace thermarover::gui {

class RegisterChoice;

/// Every finding of the building under its one number, followed from survey to survey.
class RegisterWorkspace : public Workspace {
    Q_OBJECT
public:
    explicit RegisterWorkspace(Session& session);

    bool shows(const Selection& /*selection*/) const override { return false; }
    bool goTo(const Destination& destination) override;

private:
    RegisterChoice* choice_;
};

} // namespace thermarover::gui
