from django.contrib.auth.models import Group


def test_the_stock_admin_works_under_the_content_security_policy(page, admin_user):
    response = page.goto("/admin/auth/group/add/")
    page.fill("[name=username]", "admin")
    page.fill("[name=password]", "password")
    page.click("#login-form [type=submit]")
    page.fill("[name=name]", "ГСК")
    page.click("#id_permissions_add_all")
    page.click("[name=_save]")
    page.wait_for_url("**/admin/auth/group/")

    assert "unsafe" not in response.headers["content-security-policy"]
    assert Group.objects.get(name="ГСК").permissions.exists()
