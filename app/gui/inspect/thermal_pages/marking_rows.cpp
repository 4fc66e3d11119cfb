#include "gui/inspect/thermal_pages/marking_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/findings/pictures.hpp"
#include "thermarover/inspection_jobs/finding_edits.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// Proposals have letters, so that they are not taken for the register's numbers.
QString letterOf(const Finding& proposal) {
    return QChar('A' + proposal.number - 1);
}

} // namespace

MarkingRows::MarkingRows(Form& form, Session& session, ImageView& image)
    : QObject(&form), form_(form), session_(session), image_(image) {
    addShapeRows();
    addFindingRows();
    connect(&image, &ImageView::selectionChanged, this, &MarkingRows::showRows);
}

void MarkingRows::addShapeRows() {
    shapeNote_ =
        form_.addText(tr("Shape's note"), tr("Say what the selected shape measures"), [this](const QString& text) {
            editShape([&](ImageShape& changed, Shot&) { changed.note = text.toStdString(); });
        });
    emissivity_ = form_.addNumber(tr("Its emissivity"), tr("Give what lies under the shape an emissivity of its own"),
                                  {0, 1, 0.01, 2}, [this](double value) {
                                      editShape([&](ImageShape& changed, Shot&) {
                                          changed.emissivity.reset();
                                          if (value > 0) {
                                              changed.emissivity = value;
                                          }
                                      });
                                  });
    emissivity_->setSpecialValueText(tr("As the image"));
    reference_ = form_.addSwitch(tr("Give differences from it"), tr("Compare the other shapes with this one's mean"),
                                 [this](bool on) {
                                     editShape([&](ImageShape& changed, Shot& shot) {
                                         for (ImageShape& other : shot.shapes) {
                                             other.isReference = on && &other == &changed;
                                         }
                                     });
                                 });
    mark_ = form_.addButton(tr("Make it a finding"), tr("Enter what the shape marks into the register"), [this] {
        mark(outlineMarkedBy(*shape(), shot_.image.facts.width, shot_.image.facts.height), std::nullopt);
    });
    form_.addButtonBeside(tr("Delete it"), tr("Remove the selected shape"), [this] {
        editShape([](ImageShape& changed, Shot& shot) {
            shot.shapes.erase(shot.shapes.begin() + (&changed - shot.shapes.data()));
        });
        image_.select(-1);
    });
    target_ =
        form_.addChoice(tr("Apply it to"), tr("An area becomes the finding's outline, and a line splits the finding"),
                        {}, [this](int) { reshape(); });
}

void MarkingRows::addFindingRows() {
    proposing_ = form_.addSwitch(tr("Propose findings"),
                                 tr("Outline what stands out, and what is cold enough for mould"), [this](bool) {
                                     showShot(shot_, measures_);
                                     Q_EMIT changed();
                                 });
    accept_ = form_.addChoice(tr("Accept"), tr("Enter one of the proposals into the register"), {}, [this](int index) {
        const Finding proposal = proposals_.at(index);
        mark(proposal.pixels, proposal.isHot());
    });
}

void MarkingRows::showShot(const Shot& shot, bool measures) {
    shot_ = shot;
    measures_ = measures && shot.image && shot.image.facts.isThermal;
    proposals_.clear();
    if (measures_ && proposing_->isChecked()) {
        proposals_ = proposalsFor(session_.project(), shot_);
    }
    showRows();
}

void MarkingRows::addTo(ImageView::Content& content) const {
    for (const Finding& proposal : proposals_) {
        content.proposals.emplace_back(proposal.pixels, letterOf(proposal));
    }
    for (const Finding* finding : findings()) {
        content.findings.emplace_back(finding->pixels, tr("Finding %1").arg(finding->number));
    }
}

const ImageShape* MarkingRows::shape() const {
    if (!measures_ || image_.selected() < 0 || image_.selected() >= std::ssize(shot_.shapes)) {
        return nullptr;
    }
    return &shot_.shapes[image_.selected()];
}

std::vector<const Finding*> MarkingRows::findings() const {
    std::vector<const Finding*> own;
    if (const Scan* survey = handHeldSurveyOf(session_.project(), shot_); survey != nullptr && measures_) {
        for (const Finding& finding : survey->findings) {
            if (finding.picture == shot_.image.id && finding.status != FindingStatus::Dismissed) {
                own.push_back(&finding);
            }
        }
    }
    return own;
}

void MarkingRows::editShape(const std::function<void(ImageShape&, Shot&)>& change) {
    if (shape() != nullptr) {
        session_.edit(tr("Change measurement"), [&](Project& project) {
            Shot& shot = shotCalled(project, shot_.image.id);
            change(shot.shapes.at(image_.selected()), shot);
        });
    }
}

void MarkingRows::mark(const Polyline& outline, std::optional<bool> hot) {
    int number = 0;
    if (session_.edit(tr("Add finding"),
                      [&](Project& project) { number = markFinding(project, shot_.image.id, outline, hot); })) {
        Q_EMIT session_.status(tr("Finding %1 is in the register. Name and assess it under Findings.").arg(number));
    }
    showRows();
}

void MarkingRows::reshape() {
    const int number = target_->currentData().toInt();
    std::vector<Point3> points;
    for (const Point2 pixel : shape()->outline()) {
        points.push_back({pixel.x, pixel.y, 0});
    }
    session_.edit(tr("Reshape finding"), [&](Project& project) {
        if (points.size() == 2) {
            splitFinding(project, shot_.scan, number, points[0], points[1]);
        } else {
            reshapeFinding(project, shot_.scan, number, points);
        }
    });
    showRows();
}

void MarkingRows::showRows() {
    const ImageShape* chosen = shape();
    for (QWidget* row : std::initializer_list<QWidget*>{shapeNote_, emissivity_, reference_, mark_}) {
        form_.setRowVisible(row, chosen != nullptr);
    }
    target_->clear();
    if (chosen != nullptr) {
        shapeNote_->setText(toQt(chosen->note));
        showValue(emissivity_, chosen->emissivity.value_or(0));
        reference_->setChecked(chosen->isReference);
        target_->setPlaceholderText(chosen->isArea() ? tr("Reshape…") : tr("Split…"));
        for (const Finding* finding : findings()) {
            target_->addItem(tr("Finding %1").arg(finding->number), finding->number);
        }
        target_->setCurrentIndex(-1);
    }
    form_.setRowVisible(target_, target_->count() > 0 && chosen->kind != ImageShape::Kind::Spot);
    form_.setRowVisible(proposing_, measures_);
    form_.setRowVisible(accept_, measures_ && proposing_->isChecked());
    const ThermalDisplay& display = session_.project().thermalDisplay;
    accept_->clear();
    accept_->setPlaceholderText(proposals_.empty() ? tr("Nothing more stands out") : tr("Choose a proposal…"));
    for (const Finding& proposal : proposals_) {
        accept_->addItem(QString("%1: %2, %3")
                             .arg(letterOf(proposal), formatTemperature(proposal.peak, display),
                                  formatDifference(proposal.contrast(), display)));
    }
    accept_->setCurrentIndex(-1);
}

} // namespace thermarover::gui
