#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

class Form;

/// Goes to the job that a finding or a barrier has, unless that has ended or is null. Then it asks for a new one.
void offerJob(Session& session, QWidget* parent, const WorkOrder* existing, const std::function<WorkOrder()>& draft);
/// For the button that calls it.
QString labelOfJobOffer(const WorkOrder* existing);

/// Changes the job that a form shows. The change may throw InputError.
using JobEditor = std::function<void(const std::function<void(WorkOrder&)>&)>;
/// Adds a job's title, owner, due date, cost and description to a form.
void addJobRows(Form& form, const Project& project, const WorkOrder& order, const JobEditor& edit);

} // namespace thermarover::gui
