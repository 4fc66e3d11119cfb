#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The project's mission records, newest first, to replay, to survey or to delete. Adds nothing if there are none.
void addRecordRows(Form& form, Session& session, const std::function<void(const std::filesystem::path&)>& replay,
                   const std::function<void(const std::filesystem::path&)>& survey);

} // namespace thermarover::gui
