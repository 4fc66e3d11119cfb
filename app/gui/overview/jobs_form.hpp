#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/table.hpp"

namespace thermarover::gui {

/// The chosen job, and the ways to hand jobs over. It fills a table of all jobs too.
class JobsForm : public Form {
    Q_OBJECT
public:
    explicit JobsForm(Session& session);

    Table* table() const { return table_; }
    /// Zero chooses none.
    void choose(int number);

private:
    const WorkOrder* chosen() const;
    void follow();
    void fillTable();
    void addRows();
    void addStateRows(const WorkOrder& order);
    void addHandingRows();
    void mark(WorkState state);
    void send();

    Session& session_;
    Table* table_;
    int number_ = 0;
    std::optional<WorkOrder> shown_; ///< What the rows were made for.
};

/// Takes the states of a BCF file that has come back, with the user's review.
void openReturnedJobs(Session& session, QWidget* parent, const std::filesystem::path& file,
                      const std::function<void()>& done = {});

} // namespace thermarover::gui
