from django.contrib.auth.models import User


def test_the_stock_admin_works_under_the_content_security_policy(page, admin_user):
    response = page.goto("/admin/auth/user/add/")
    page.fill("[name=username]", "admin")
    page.fill("[name=password]", "password")
    page.click("#login-form [type=submit]")
    page.wait_for_url("**/add/")
    page.fill("[name=username]", "organiser")
    for field in ("password1", "password2"):
        page.fill(f"[name={field}]", "an invented password")
    page.click("[name=_save]")
    page.check("[name=is_organiser]")
    page.click("[name=_save]")
    page.wait_for_url("**/admin/auth/user/")

    assert "unsafe" not in response.headers["content-security-policy"]
    organiser = User.objects.get(username="organiser")
    assert (organiser.is_staff, organiser.get_all_permissions()) == (True, {"portal.add_contest"})
