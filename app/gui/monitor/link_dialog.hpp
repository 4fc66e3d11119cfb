#pragma once

#include "gui/session/session.hpp"

#include "thermarover/link/description.hpp"

class QWidget;

namespace thermarover::gui {

/// Lets the user describe how a real robot is reached, and stores that as the project's link of that number.
/// A number past the last link adds one. The protocols' rows, labels and hints all come from their descriptions.
void editLink(Session& session, QWidget* parent, std::size_t number,
              std::vector<LinkDescription> protocols = realRobotLinks());

/// Asks for the password of each link that names a user, and returns them by link.
/// Nothing if the user cancels.
std::optional<std::map<std::string, std::string>> askForPasswords(const Project& project, QWidget* parent);

} // namespace thermarover::gui
