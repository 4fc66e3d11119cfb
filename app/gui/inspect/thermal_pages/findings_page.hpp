#pragma once

#include "gui/inspect/scan_view/inspect_page.hpp"

#include "thermarover/surface/meshing.hpp"

class QPlainTextEdit;

namespace thermarover::gui {

class ContentOrHint;
class CorrectingRows;
class ImageView;
class Table;

/// Finds a scan's hot and cold spots, lets the user review them, and writes the report.
class FindingsPage : public InspectPage {
    Q_OBJECT

public:
    explicit FindingsPage(ScanView& view);

    QString title() const override { return tr("Findings"); }
    QWidget* makeDetails() override;
    QWidget* makeSide() override;
    Layout centreLayout() const override { return hasSource_ ? Layout::Both : Layout::Scan; }
    void refresh(const Scan& scan, bool another) override;
    void draw(SceneContent& content) override;
    std::vector<Annotation> annotations() const override;
    Readout readout() const override;
    bool takePick(const Pick& pick) override;
    void forgetPicks(bool all) override;

private:
    const Finding* selected() const;
    QString describeSearch(const Scan& scan) const;
    void addReviewRows();
    void addOutputRows();
    void find();
    void add();
    void compare();
    void editFinding(const QString& description, const std::function<void(Finding&)>& change);
    void select(int number);
    void flyTo(const Finding& finding);
    void showSelected();

    int selected_ = 0;                ///< A finding's number, or zero for none.
    std::optional<Finding> vanished_; ///< The chosen finding, if only the earlier survey has it.
    bool hasSource_ = false;
    MeshOptions meshing_;
    ColourScale scale_;         ///< The view's, for the exported model.
    std::vector<Finding> rows_; ///< Of the table. One that is gone has no number.
    Table* table_;
    ContentOrHint* details_;
    ImageView* source_;
    QPushButton* find_;
    QPushButton* add_ = nullptr;
    QLabel* summary_;
    QLineEdit* title_ = nullptr;
    QPlainTextEdit* note_ = nullptr;
    QComboBox* severity_ = nullptr;
    QPushButton* accept_ = nullptr;
    QPushButton* dismiss_ = nullptr;
    QPushButton* remove_ = nullptr;
    QPushButton* visit_ = nullptr;
    CorrectingRows* correcting_ = nullptr;
    std::function<void(const Project&, const Scan*, const Finding*)> showCategory_;
    QComboBox* earlier_ = nullptr;
    QPushButton* report_ = nullptr;
    std::vector<std::function<void(const Scan&)>> refreshers_;
};

} // namespace thermarover::gui
