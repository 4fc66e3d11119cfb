#include "gui/plan/route/profile_rows.hpp"

#include "gui/plan/route/profile_dialog.hpp"
#include "gui/widgets/common/text.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// The project's own, and then the standards that it does not have yet.
std::vector<Profile> offeredProfiles(const Project& project) {
    std::vector<Profile> offered = project.profiles;
    std::ranges::copy_if(standardProfiles(), std::back_inserter(offered), [&](const Profile& standard) {
        return findProfile(project.profiles, standard.name) == nullptr;
    });
    return offered;
}

} // namespace

void addProfileRows(Form& form, Session& session) {
    form.addHeading(Form::tr("Who is travelling?"));
    auto* chooser = new QComboBox;
    chooser->setAccessibleName(Form::tr("Profile"));
    chooser->setPlaceholderText(Form::tr("Choose…"));
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QFont bold = chooser->font();
    bold.setBold(true);
    chooser->setFont(bold);
    auto* edit = new QPushButton(Form::tr("Edit…"));
    edit->setAccessibleName(Form::tr("Edit profiles"));
    edit->setToolTip(Form::tr("Change the limits of a profile, or add one"));
    auto* both = new QWidget;
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins({});
    row->addWidget(chooser, 1);
    row->addWidget(edit);
    form.addRow({}, {}, both);

    QObject::connect(chooser, &QComboBox::activated, chooser, [&session](int index) {
        session.edit(Form::tr("Choose profile"), [&](Project& next) {
            const Profile chosen = offeredProfiles(next).at(index);
            if (findProfile(next.profiles, chosen.name) == nullptr) {
                next.profiles.push_back(chosen);
            }
            next.profile = chosen.name;
        });
    });
    QObject::connect(edit, &QPushButton::clicked, edit, [&session, edit] { editProfiles(session, edit->window()); });
    const auto refresh = [chooser, &session] {
        const Project& project = session.project();
        chooser->clear();
        for (const Profile& profile : offeredProfiles(project)) {
            chooser->addItem(toQt(profile.name));
        }
        if (const Profile* chosen = findProfile(project.profiles, project.profile)) {
            chooser->setCurrentIndex(static_cast<int>(chosen - project.profiles.data()));
            chooser->setToolTip(plainToolTip(toQt(describeProfile(*chosen, project.units))));
        } else {
            chooser->setCurrentIndex(-1);
            chooser->setToolTip({});
        }
    };
    QObject::connect(&session.document(), &Document::changed, chooser, refresh);
    refresh();
}

void addUnitsRow(Form& form, Session& session) {
    QComboBox* units = form.addChoice(Form::tr("Units"), Form::tr("The units in which routes and audits give lengths"),
                                      {Form::tr("Metres"), Form::tr("Feet and inches")}, [&session](int choice) {
                                          session.edit(Form::tr("Change units"),
                                                       [&](Project& next) { next.units = static_cast<Units>(choice); });
                                      });
    QObject::connect(&session.document(), &Document::changed, units,
                     [units, &session] { units->setCurrentIndex(static_cast<int>(session.project().units)); });
}

double paintNotice(Canvas& canvas, const QString& text, const QColor& colour, double top, double textScale) {
    QPainter& painter = canvas.painter();
    const QFont usual = painter.font();
    QFont font = usual;
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * textScale);
    painter.setFont(font);
    // Without a pen, a painter measures no text.
    painter.setPen(colour);
    const QRectF words =
        painter.boundingRect(QRectF(18, top + 5, canvas.window().size.width() - 36, 1000), Qt::TextWordWrap, text);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRoundedRect(words.adjusted(-10, -5, 10, 5), 5, 5);
    painter.setPen(textColourOn(colour));
    painter.drawText(words, Qt::TextWordWrap, text);
    painter.setFont(usual);
    return words.bottom() + 10;
}

double paintProfileNotice(Canvas& canvas, const Project& project, bool emergency) {
    const Colours& colours = canvas.colours();
    if (project.profile.empty()) {
        return paintNotice(canvas, Form::tr("Choose who is travelling, on the right."), colours.caution, 8);
    }
    const QString profile = toQt(project.profile);
    if (emergency) {
        return paintNotice(canvas, Form::tr("Profile: %1, in an emergency").arg(profile), colours.danger, 8);
    }
    return paintNotice(canvas, Form::tr("Profile: %1").arg(profile), colours.text, 8);
}

} // namespace thermarover::gui
