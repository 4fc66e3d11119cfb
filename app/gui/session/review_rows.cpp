#include "gui/session/review_rows.hpp"

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/project/surveys.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

namespace thermarover::gui {

std::function<void(const Project&, const Scan*, const Finding*)> addCategoryRows(Form& form, const ReviewEditor& edit) {
    QStringList choices{Session::tr("As proposed")};
    for (const std::string& name : categoryNames.all()) {
        choices.append(toQt(titleOf(*categoryNames.find(name))));
    }
    QComboBox* category =
        form.addChoice(Session::tr("Category"), Session::tr("Say what the finding is"), choices, [edit](int choice) {
            edit(Session::tr("Change category"), [&](Review& review) {
                review.category.reset();
                if (choice > 0) {
                    review.category = static_cast<Category>(choice - 1);
                }
            });
        });
    QLabel* reason = form.addNote();
    reason->setAccessibleName(Session::tr("Reason for the category"));
    QLineEdit* action = form.addText(
        Session::tr("Action"), Session::tr("Say what is to be done, for the report's action list"),
        [edit](const QString& text) {
            edit(Session::tr("Change action"), [&](Review& review) { review.action = text.toStdString(); });
        });
    return [=, &form](const Project& project, const Scan* scan, const Finding* finding) {
        form.setRowVisible(category, finding != nullptr);
        form.setRowVisible(action, finding != nullptr);
        reason->setVisible(finding != nullptr && !finding->category);
        if (finding == nullptr) {
            return;
        }
        const CategoryProposal proposal = categoryOf(project, *scan, *finding);
        category->setItemText(0, Session::tr("As proposed"));
        if (finding->category) {
            category->setCurrentIndex(1 + static_cast<int>(*finding->category));
        } else {
            category->setCurrentIndex(0);
            category->setItemText(0, Session::tr("%1 (proposed)").arg(toQt(titleOf(proposal.category))));
        }
        reason->setText(proposal.reason);
        action->setText(toQt(finding->action));
        action->setPlaceholderText(adviceOn(proposal.category));
    };
}

} // namespace thermarover::gui
